namespace QuantumRail.Optimization;

/// <summary>The paper's sections 5.3 to 5.5: each run's scheme is fixed, and costed at one or more rates of fluctuation.</summary>
internal sealed class FluctuationExperiment(Func<StudyOptions, double[]> rates) : IExperiment
{
    private const int UsualRuns = 100;

    public string[] Headline =>
        ["objective", "rate", "algorithm", "cost", "costCi", "delay", "baseline", "difference", "differenceCi", "verdict"];

    public IEnumerable<Func<Row[]>> Plan(Bench bench) =>
        bench
            .Trials(UsualRuns)
            .Select(trial =>
                (Func<Row[]>)(
                    () => Array.ConvertAll(rates(bench.Options), rate => bench.Measure(trial, bench.Solve(trial), rate))
                )
            );

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(rows, ["objective", "rate", "algorithm"], Bench.Measures, Bench.Twin);
}
