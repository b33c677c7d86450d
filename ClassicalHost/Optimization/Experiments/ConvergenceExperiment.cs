namespace QuantumRail.Optimization;

/// <summary>The best value of the objective against the evaluations spent on each direction. A hybrid's refinement follows its front stage.</summary>
internal sealed class ConvergenceExperiment : IExperiment
{
    private const int UsualRuns = 30;

    public string[] Headline =>
        ["objective", "evaluations", "algorithm", "best", "bestCi", "baseline", "difference", "differenceCi", "verdict"];

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        // 1, 3, 10, 30, … up to the budget, and then twice the budget, by when refinement has had its turn.
        long budget = bench.Options.Evaluations ?? Bench.UsualEvaluations;
        long[] checkpoints =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(k => (k % 2 == 0 ? 1 : 3) * (long)Math.Pow(10, k / 2))
                .Where(count => count < budget),
            budget,
            2 * budget,
        ];
        return bench
            .Trials(UsualRuns)
            .Select(trial =>
                (Func<Row[]>)(
                    () =>
                        Array.ConvertAll(checkpoints, count => new Row(trial.Row)
                        {
                            ["evaluations"] = count,
                            ["best"] = bench
                                .Solve(trial)
                                .Parts.Sum(part => part.Milestones.Last(milestone => milestone.Evaluations <= count).Cost),
                        })
                )
            );
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(rows, ["objective", "evaluations", "algorithm"], ["best"], Bench.Twin);
}
