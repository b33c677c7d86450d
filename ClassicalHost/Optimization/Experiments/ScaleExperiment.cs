using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The paper's section 5.6: more and more trains, on the base running times and under fluctuation.</summary>
internal sealed class ScaleExperiment : IExperiment
{
    private const int UsualRuns = 10;

    public string[] Headline =>
        ["objective", "trains", "rate", "algorithm", "cost", "costCi", "baseline", "difference", "differenceCi", "verdict"];

    /// <summary>
    /// The pattern's line with a number of trains in each of its directions. Each copies a random train of the pattern, and takes each dwell
    /// at random from all that the pattern has.
    /// </summary>
    public static Scenario Generate(Scenario pattern, int trains, long seed)
    {
        var random = new SeededRandom(SeededRandom.Derive(seed, trains));
        double[] dwells = [.. pattern.Trains.SelectMany(train => train.Dwell[..^1])];
        return pattern.With(
            from side in pattern.ByDirection()
            from number in Enumerable.Range(1, trains)
            let model = side.Trains[random.Next(side.Trains.Length)]
            select new Train($"{Names<Direction>.Of(model.Direction)} {number}", model.From, model.To)
            {
                Run = model.Run,
                Dwell = [.. model.Dwell[..^1].Select(_ => dwells[random.Next(dwells.Length)]), 0],
                Ready = model.Ready,
                Weight = model.Weight,
            }
        );
    }

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        StudyOptions options = bench.Options;
        if (options.Objectives.Contains(Objective.Qubo))
        {
            RailwayQubo.RequireSize(options.Sizes.Max());
        }

        return options.Sizes.SelectMany(
            _ => bench.Trials(UsualRuns),
            (trains, trial) =>
                (Func<Row[]>)(
                    () =>
                    {
                        SolveResult result = bench.Solve(Generate(options.Scenario, trains, trial.Seed), bench.Settings(trial));
                        return
                        [
                            .. new[] { 0, options.Fluctuation }
                                .Distinct()
                                .Select(rate => new Row(new Row { ["trains"] = trains }, bench.Measure(trial, result, rate))),
                        ];
                    }
                )
        );
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(rows, ["objective", "trains", "rate", "algorithm"], Bench.Measures, Bench.Twin);
}
