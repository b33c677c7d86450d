using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace QuantumRail.Tests;

public class ToolTests
{
    private const char AnsiEscape = '\e';

    private static readonly string TwoTrains = Files.Example("two-trains.qubo.json");
    private static readonly string TwoTracks = Files.Example("two-tracks.qubo.json");

    [Fact]
    public void SolvePrintsItsStagesAndWritesFilesThatSimulateReads()
    {
        using var scratch = new Scratch();
        string output = Shell.Run("solve", "--out", scratch.Folder).Succeeded();

        Assert.Contains("08:05–08:0", output);
        Assert.Contains("Cost 40. Lower bound 40, so this scheme is optimal.", output);
        Assert.Contains("Front stage (qsa)", output);
        Assert.Contains("Q# circuits on statevector", output);
        Assert.Contains(scratch["diagram.svg"], output);
        Assert.DoesNotContain(AnsiEscape, output);
        Assert.Equal(41, File.ReadAllLines(scratch["timetable.csv"]).Length);
        Assert.Equal(40, SimulatedCost(scratch["scheme.json"]));
        Assert.Equal(40, SimulatedCost(scratch["result.json"]));
    }

    [Fact]
    public void TheLibrariesGiveWhatTheToolPrints()
    {
        string scheme = Files.Example("case-study.scheme.json");
        SimulationResult simulation = Simulator.Run(Scenario.CaseStudy, Scheme.Load(scheme));
        Assert.Equal(Shell.Run("simulate", "--scheme", scheme).Succeeded(), simulation.ToText());

        QuboResult search = QuboSolver.Solve(Qubo.Load(TwoTrains), new SearchOptions { Algorithm = Algorithm.Sa });
        Assert.Equal(Shell.Run("qubo", "solve", TwoTrains, "--algorithm", "sa", "--json").Succeeded(), search.ToJson());
    }

    [Fact]
    public void TablesAreWrappedAndColouredOnlyIfAsked()
    {
        SimulationResult result = Simulator.Run(Scenario.CaseStudy, Scheme.Load(Files.Example("case-study.scheme.json")));
        string plain = result.ToText();
        string narrow = result.ToText(new TextOptions { Width = 50 });
        string coloured = result.ToText(new TextOptions { Color = true });

        static int WidestTableLine(string text) => text.Split('\n').Where(line => line.StartsWith(' ')).Max(line => line.Length);
        Assert.True(WidestTableLine(plain) > 50);
        Assert.True(WidestTableLine(narrow) <= 50);
        Assert.DoesNotContain(AnsiEscape, plain);
        Assert.Contains(AnsiEscape, coloured);
    }

    [Fact]
    public void AMaximisedFunctionIsReportedWithItsOwnSign()
    {
        // x0 − 2·x1 is highest at 10, where it is 1.
        using var scratch = new Scratch();
        string file = scratch.Write("q.json", """{"format": 1, "variables": 2, "terms": [[0, 0, 1], [1, 1, -2]]}""");
        string output = Shell.Run("qubo", "solve", file, "--maximize", "--algorithm", "sa").Succeeded();
        Assert.StartsWith("Highest energy found: 1\n10\n\nFront stage (sa): energy 1 after", output);
    }

    [Fact]
    public void NoiseAloneChoosesABackendThatTakesIt()
    {
        JsonNode result = Shell.Json("qaoa", TwoTracks, "--gamma", "0.1", "--beta", "0.2", "--noise", "0.01", "--shots", "20");
        Assert.Equal("statevector", (string?)result["backend"]);
        Assert.Equal(20, (int?)result["shots"]);
    }

    [Theory]
    [InlineData("qubo convert - --to json", """{"format": 1, "variables": 1, "terms": [], "names": ["北京"]}""", "北京")]
    [InlineData("qubo convert - --to coo", "1,3\n3,-2\n", "0 1 6")]
    [InlineData("import table -", "21, 北京-天津, 5\n", "天津")]
    [InlineData(
        "qubo export -",
        """{"format": 1, "stations": ["Ä", "B"], "trains": [{"id": 1, "from": "Ä", "to": "B", "run": 1}]}""",
        "Ä"
    )]
    public void AFileCanComeThroughAPipe(string command, string input, string expected)
    {
        using var scratch = new Scratch();
        Assert.Contains(expected, Shell.Spawn(scratch, command.Split(' '), input).Succeeded());
    }

    [Theory]
    [InlineData("solve -")]
    [InlineData("circuit --layers 1 --layout -")]
    [InlineData("import gtfs - --from A --to B --date 2026-03-02")]
    public void AnErrorNamesStandardInput(string command)
    {
        using var scratch = new Scratch();
        Assert.StartsWith("<stdin>: ", Shell.Spawn(scratch, command.Split(' '), "nonsense").Refused());
    }

    [Theory]
    [InlineData("qubo solve", "case-study.json", "a scenario, and a QUBO is needed here. `quantumrail qubo export`")]
    [InlineData("qubo export", "two-trains.qubo.json", "the file is a QUBO, and a scenario is needed here")]
    [InlineData("simulate --scheme", "case-study.json", "the file is a scenario, and a scheme is needed here")]
    public void TheWrongKindOfFileIsNamed(string command, string file, string message)
    {
        Shell run = Shell.Run([.. command.Split(' '), Files.Example(file)]);
        Assert.Contains(message, run.Refused());
    }

    [Fact]
    public void TheJsonKeysOfTheContractAreThere()
    {
        using var scratch = new Scratch();
        JsonNode solved = Shell.Json("solve", "--out", scratch.Folder);
        AssertKeys(solved, "format", "lowerBound", "scheme", "timetable");
        AssertKeys(solved["cost"], "total", "delay", "trackChanges", "fluctuation", "platformOverflow");
        AssertKeys(solved["refinement"], "circuits", "improvements");

        JsonNode simulated = Shell.Json("simulate", "--scheme", scratch["scheme.json"], "--fluctuation", "0.2", "--draws", "5");
        AssertKeys(simulated, "cost", "conflicts", "timetable");

        JsonNode tuned = Shell.Json("qaoa", TwoTrains, "--layers", "1", "--top", "3");
        AssertKeys(tuned, "expectation", "gamma", "beta");
        AssertKeys(tuned["top"]![2], "bits", "probability", "energy");

        JsonNode metrics = Shell.Json("circuit", TwoTrains, "--emit", "metrics");
        AssertKeys(metrics, "qubits", "depth", "twoQubitDepth", "twoQubitGates", "zzDepth");

        JsonNode study = Shell.Json("experiment", "landscape", Files.Example("two-trains.json"), "--out", scratch["study"]);
        AssertKeys(study, "rows", "settings", "version");
    }

    [Fact]
    public void TheExampleQuboIsThatOfTheExampleScenario() =>
        Assert.Equal(File.ReadAllText(TwoTrains), Shell.Run("qubo", "export", Files.Example("two-trains.json")).Succeeded());

    [Theory]
    [InlineData("solv", "did you mean \"solve\"?")]
    [InlineData("experiment landscap", "did you mean \"landscape\"?")]
    [InlineData("qubo", "choose a command")]
    [InlineData("solve --algoritm ga", "did you mean \"--algorithm\"?")]
    [InlineData("solve --algorithm qpsoqaoa", "did you mean \"qpso-qaoa\"?")]
    [InlineData("solve --seed x", "--seed: \"x\" is not a whole number")]
    [InlineData("solve --seed", "--seed")]
    [InlineData("solve --time-limit NaN", "--time-limit")]
    [InlineData("solve --time-limit 0", "--time-limit")]
    [InlineData("solve --fluctuation 1.5", "--fluctuation must be from 0 to 1")]
    [InlineData("solve --fluctuation 0,2", "--fluctuation: \"0,2\"")]
    [InlineData("solve --kernels nowhere", "nowhere: no such folder")]
    [InlineData("solve nowhere.json", "nowhere.json: no such file")]
    [InlineData("simulate", "--scheme")]
    [InlineData("qaoa Q --gamma 0.1,0.2 --beta -0.3", "gamma has 2 angles and beta has 1")]
    [InlineData("qaoa Q --gamma 0.1 --beta 0.3 --layers 2", "--layers is 2")]
    [InlineData("qaoa Q --noise 0.1 --backend subspace", "the subspace backend takes none")]
    [InlineData("qaoa Q --backend subspace", "do not keep it one-hot")]
    [InlineData("qaoa Q --flip 0.2", "--mixer warm")]
    [InlineData("experiment normal --shard 4/3", "--shard K must be from 1 to 3")]
    public void AMistakeGetsOneClearLineAndStatus2(string command, string message)
    {
        string[] words = [.. command.Split(' ').Select(word => word == "Q" ? TwoTrains : word)];
        string error = Shell.Run(words).Refused();
        string line = Assert.Single(error.TrimEnd().Split('\n'));
        Assert.Contains(message, line);
    }

    [Fact]
    public void OnlyTheToolsOwnFilesAreReplaced()
    {
        using var scratch = new Scratch();
        Shell Solve(string seed) => Shell.Run("solve", "--algorithm", "sa", "--seed", seed, "--out", scratch.Folder);
        Solve("1").Succeeded();
        Solve("2").Succeeded();
        string kept = File.ReadAllText(scratch["scheme.json"]);
        File.AppendAllText(scratch["timetable.csv"], "my notes");
        Assert.Contains(scratch["timetable.csv"], Solve("3").Refused());
        Assert.EndsWith("my notes", File.ReadAllText(scratch["timetable.csv"]));
        Assert.Equal(kept, File.ReadAllText(scratch["scheme.json"]));
    }

    [Fact]
    public void UsersTextStaysText()
    {
        using var scratch = new Scratch();
        string scenario = scratch.Write(
            "odd.json",
            """
            {"format": 1, "name": "</script>x^{2}", "stations": ["[red]北京", "a,\"b\""], "trains": [
              {"id": "=1+1", "from": "[red]北京", "to": "a,\"b\"", "run": 3},
              {"id": "<b>&", "from": "a,\"b\"", "to": "[red]北京", "run": 9}]}
            """
        );
        string output = Shell.Run("solve", scenario, "--algorithm", "sa", "--out", scratch["out"]).Succeeded();
        Assert.Contains("[red]北京", output);
        Assert.Contains("\n'=1+1,up,[red]北京,\"a,\"\"b\"\"\",", File.ReadAllText(scratch["out/timetable.csv"]));
        HashSet<string> expectedLabels = ["=1+1", "<b>&", "[red]北京", "</script>x^{2}: 2 trains, 2 stations"];
        Assert.Superset(expectedLabels, Labels(XDocument.Load(scratch["out/diagram.svg"])));

        string qubo = scratch.Write("odd.qubo.json", Shell.Run("qubo", "export", scenario, "--direction", "down").Succeeded());
        var drawing = XDocument.Parse(Shell.Run("circuit", qubo, "--emit", "svg").Succeeded());
        Assert.Contains("<b>& position 1", drawing.Root!.Value);
    }

    private static double SimulatedCost(string scheme) => (double)Shell.Json("simulate", "--scheme", scheme)["cost"]!["total"]!;

    private static void AssertKeys(JsonNode? node, params string[] keys) => Assert.All(keys, key => Assert.NotNull(node![key]));

    /// <summary>The texts of a figure, without the word joiners that keep "^{" from being read as a superscript.</summary>
    private static HashSet<string> Labels(XDocument svg)
    {
        IEnumerable<XElement> texts = svg.Descendants().Where(element => element.Name.LocalName == "text");
        return [.. texts.Select(text => text.Value.Replace("\u2060", ""))];
    }
}
