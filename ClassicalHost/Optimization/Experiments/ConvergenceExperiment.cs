namespace QuantumRail.Optimization;

/// <summary>The best value of the objective against the evaluations spent on each direction, refinement included.</summary>
internal sealed class ConvergenceExperiment : IExperiment
{
    private const int UsualRuns = 30;

    public string[] Headline =>
        ["objective", "evaluations", "algorithm", "best", "bestCi", "baseline", "difference", "differenceCi", "verdict"];

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        List<long> checkpoints = Checkpoints(bench.Options.Evaluations ?? Bench.UsualEvaluations);
        foreach (Trial trial in bench.Trials(UsualRuns))
        {
            yield return () => Measure(trial, bench.Solve(trial), checkpoints);
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(rows, ["objective", "evaluations", "algorithm"], ["best"], Baselines.OfAlgorithm);

    /// <summary>1, 3, 10, 30, … up to the budget, and then twice the budget, to show a hybrid's refinement.</summary>
    private static List<long> Checkpoints(long budget)
    {
        List<long> checkpoints = [];
        for (long power = 1; power < budget; power *= 10)
        {
            checkpoints.Add(power);
            if (3 * power < budget)
            {
                checkpoints.Add(3 * power);
            }
        }

        return [.. checkpoints, budget, 2 * budget];
    }

    private static Row[] Measure(Trial trial, SolveResult result, List<long> checkpoints) =>
        [.. checkpoints.Select(count => new Row(trial.Row) { ["evaluations"] = count, ["best"] = BestAfter(result, count) })];

    private static double BestAfter(SolveResult result, long evaluations) =>
        result.Parts.Sum(part => part.Milestones.Last(milestone => milestone.Evaluations <= evaluations).Cost);
}
