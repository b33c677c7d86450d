namespace QuantumRail.Optimization;

/// <summary>The paper's sections 5.3 to 5.5: each run's scheme is costed at one or more rates of fluctuation.</summary>
internal sealed class FluctuationExperiment(Func<StudyOptions, double[]> rates) : IExperiment
{
    private const int UsualRuns = 100;

    public string[] Headline =>
        ["objective", "rate", "algorithm", "cost", "costCi", "delay", "baseline", "difference", "differenceCi", "verdict"];

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        foreach (Trial trial in bench.Trials(UsualRuns))
        {
            yield return () => Measure(bench, trial);
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(rows, ["objective", "rate", "algorithm"], Bench.Measures, Baselines.OfAlgorithm);

    private Row[] Measure(Bench bench, Trial trial)
    {
        SolveResult result = bench.Solve(trial);
        return [.. rates(bench.Options).Select(rate => bench.Measure(trial, result, rate))];
    }
}
