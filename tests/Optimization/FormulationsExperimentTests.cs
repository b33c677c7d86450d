namespace QuantumRail.Tests;

public class FormulationsExperimentTests
{
    /// <summary>On one track the fast train should lead, which costs 2. The other order costs 6.</summary>
    private static readonly StudyOptions OneTrack = new()
    {
        Scenario = Scenario.Parse(
            """
            {"format": 1, "stations": ["A", "B"], "tracks": 1, "trains": [
              {"id": "slow", "from": "A", "to": "B", "run": 6}, {"id": "fast", "from": "A", "to": "B", "run": 2}]}
            """
        ),
        Layers = 2,
        Runs = 5,
    };

    [Fact]
    public void TheSimulatorDecidesWhatIsOptimalAndShardsMergeToTheSameTable()
    {
        using var scratch = new Scratch();
        StudyResult result = Study.Run(Experiment.Formulations, scratch["whole"], OneTrack);
        Row[] summary = result.Parts[0].Summary;
        Assert.All(summary, row => Assert.Equal(2, row.Number("bestCost")));

        // Of the four one-hot strings, only one puts the fast train first: a tie for a position goes to the file's order.
        Row uniform = summary.Single(row => row["formulation"].Text == "paper" && row["method"].Text == "uniform");
        Assert.Equal(0.25, uniform.Number("optimalChance"));
        Assert.Equal(17, uniform.Number("samples99"));

        // Both orders are ground states of the paper's QUBO, so finding one for certain is worth only a half.
        Row paper = Circuit(summary, "paper", "xy-ring", layers: 2);
        Assert.Equal(1, paper.Number("groundProbability"), 0.02);
        Assert.Equal(0.5, paper.Number("optimalChance"), 0.02);

        Row paths = Circuit(summary, "paths", "xy-grover", layers: 2);
        Assert.True(paths.Number("optimalChance") >= paths.Number("groundProbability") - 1e-9);
        Assert.Equal(1, paths.Number("validRankCorrelation"), 1e-9);
        Qubo qubo = Formulations.Create("paths").Formulate(OneTrack.Scenario, Direction.Up).Qubo;
        Circuit compiled = new Ansatz(qubo, new CircuitOptions { Mixer = Mixer.XyGrover }).BindRamp(2);
        Assert.Equal(CircuitMetrics.Of(compiled).CxGates, paths.Number("cxGates"));

        Assert.Equal(3, result.WriteTo(scratch["whole"]).Count(file => file.EndsWith(".svg", StringComparison.Ordinal)));
        Assert.Contains("loses with tuning counted", File.ReadAllText(Path.Combine(scratch["whole"], "report.html")));

        Study.Run(Experiment.Formulations, scratch["shards"], OneTrack with { Shard = (1, 2) });
        Study.Run(Experiment.Formulations, scratch["shards"], OneTrack with { Shard = (2, 2) });
        Assert.Equal(Untimed(summary), Untimed(Study.Merge(scratch["shards"]).Parts[0].Summary));
    }

    [Fact]
    public void ACircuitThatIsTooLargeToSimulateHasItsSizeAndNoChance()
    {
        var contest = new Contest(new Bench(new StudyOptions(), default));
        ISchemeQubo encoding = Formulations.Create("paper").Formulate(contest.Trains, Direction.Up);
        Row row = new QaoaEntry(contest, "paper", encoding, Mixer.X).Measure(layers: 3);
        Assert.Equal(3 * 2 * encoding.Qubo.Couplings, row.Number("cxGates"));
        Assert.Null(row["optimalChance"].Number);
    }

    [Fact]
    public void TheSummaryGivesTheControlsEqualSamplesAndSaysWhoWins()
    {
        static Row Run(string formulation, string method, double? chance, int evaluations) =>
            new()
            {
                ["formulation"] = formulation,
                ["method"] = method,
                ["layers"] = 1,
                ["optimalChance"] = chance,
                ["evaluations"] = evaluations,
                ["tuningShots"] = 1000,
                ["seconds"] = 1,
            };

        Row[] rows =
        [
            Run("paper", "uniform", 0, 1), Run("paper", "annealing", 0, 1), Run("paper", "qaoa", null, 1),
            Run("paths", "uniform", 0.1, 1), Run("paths", "qaoa", 0.5, 1),
            Run("paths", "annealing", 0, 1), Run("paths", "annealing", 0.2, 3), Run("paths", "annealing", 0.95, 8),
            new Row(Run("none", "annealing", 1, 4)) { ["seconds"] = 9 },
        ];
        var experiment = new FormulationsExperiment();
        Row[] summary = [.. experiment.Summarize(rows)];
        Assert.Equal([null, null, null, 44, 16, 7, 4], summary.Select(row => row["samples99"].Number));

        // Seven samples pay for two runs of three steps, and for none of eight.
        Assert.Equal(1 - 0.8 * 0.8, summary[5].Number("annealingAtEqual"), 1e-12);
        Assert.Equal(1 - Math.Pow(0.9, 7), summary[5].Number("uniformAtEqual"), 1e-12);
        Assert.Equal(1007, summary[5].Number("samplesWithTuning"));

        string findings = string.Join('\n', experiment.Findings(summary));
        Assert.Contains("paper: no circuit was small enough to tune.", findings);
        Assert.Contains("16 samples and 2 s. QAOA wins in samples once tuned, loses with tuning counted, and ties in", findings);
        Assert.Contains("4 samples and 9 s. QAOA loses in samples once tuned, loses with tuning counted, and wins in", findings);
    }

    private static Row Circuit(Row[] summary, string formulation, string mixer, int layers) =>
        summary.Single(row => (row["formulation"].Text, row["mixer"].Text, row.Number("layers")) == (formulation, mixer, layers));

    private static IEnumerable<string> Untimed(Row[] rows) => rows.Select(row => row.Key(row.Columns.Except(["seconds"])));
}
