using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The paper's section 5.6: more and more trains, on the base running times and under fluctuation.</summary>
internal sealed class ScaleExperiment : IExperiment
{
    private const int UsualRuns = 10;

    public string[] Headline =>
        ["objective", "trains", "rate", "algorithm", "cost", "costCi", "baseline", "difference", "differenceCi", "verdict"];

    /// <summary>
    /// The pattern's line with a number of trains in each of its directions. Each copies a random train of the pattern, and
    /// takes each dwell at random from all that the pattern has.
    /// </summary>
    public static Scenario Generate(Scenario pattern, int trains, long seed)
    {
        var random = new SeededRandom(SeededRandom.Derive(seed, trains));
        double[] dwells = [.. pattern.Trains.SelectMany(train => train.Dwell[..^1])];
        List<Train> generated = [];
        foreach (Scenario side in pattern.ByDirection())
        {
            for (int number = 1; number <= trains; number++)
            {
                Train model = side.Trains[random.Next(side.Trains.Length)];
                generated.Add(CopyWithRandomDwells(model, number, dwells, random));
            }
        }

        return pattern.With(generated);
    }

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        StudyOptions options = bench.Options;
        if (options.Objectives.Contains(Objective.Qubo))
        {
            RailwayQubo.RequireSize(options.Sizes.Max());
        }

        foreach (int trains in options.Sizes)
        {
            foreach (Trial trial in bench.Trials(UsualRuns))
            {
                yield return () => Measure(bench, trial, trains);
            }
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(rows, ["objective", "trains", "rate", "algorithm"], Bench.Measures, Baselines.OfAlgorithm);

    private static Train CopyWithRandomDwells(Train model, int number, double[] dwells, SeededRandom random)
    {
        // The last leg ends at the terminus, where the dwell stays 0.
        var dwell = new double[model.Legs];
        for (int leg = 0; leg < model.Legs - 1; leg++)
        {
            dwell[leg] = dwells[random.Next(dwells.Length)];
        }

        return new Train($"{Names<Direction>.Of(model.Direction)} {number}", model.From, model.To)
        {
            Run = model.Run,
            Dwell = [.. dwell],
            Ready = model.Ready,
            Weight = model.Weight,
        };
    }

    private static Row[] Measure(Bench bench, Trial trial, int trains)
    {
        Scenario scenario = Generate(bench.Options.Scenario, trains, trial.Seed);
        SolveResult result = bench.Solve(scenario, bench.Settings(trial));
        var size = new Row { ["trains"] = trains };
        double[] rates = [0, bench.Options.Fluctuation];
        return [.. rates.Distinct().Select(rate => new Row(size, bench.Measure(trial, result, rate)))];
    }
}
