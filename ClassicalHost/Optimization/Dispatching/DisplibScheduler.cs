using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>As <see cref="Scheduler"/>, for a DISPLIB problem: front stage → refinement → solution → simulator.</summary>
public static class DisplibScheduler
{
    /// <summary>Roughly the time of an annealing step, for each operation of an average train.</summary>
    private const double NanosecondsForOperation = 700;

    private const int EnoughStepsForTrain = 2000;

    /// <summary>Searches for the best solution. If cancelled, it returns the best so far.</summary>
    /// <exception cref="InputException">The options do not fit the problem, or the Q# has an error.</exception>
    public static DisplibResult Solve(
        DisplibProblem problem,
        SearchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        options = WithDefaultAlgorithm(problem, options ?? new SearchOptions());
        var genes = new DisplibGenes(problem);
        var search = new HybridSearch(options, FeasibleProgress.Of(progress, genes), cancellation);
        PartResult result = search.Run([() => new DisplibSearchProblem(problem, genes)]).Single();
        return search.Deliver(Finish(problem, genes, options, result, cancellation));
    }

    /// <summary>Improves a given solution by refinement alone. The result never costs more.</summary>
    /// <exception cref="InputException">The solution breaks a rule, the options do not fit, or the Q# has an error.</exception>
    public static DisplibResult Refine(
        DisplibProblem problem,
        DisplibSolution start,
        SearchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        DisplibSchedule given = DisplibSimulator.Run(problem, start);
        options = (options ?? new SearchOptions()) with { Algorithm = null };
        var genes = new DisplibGenes(problem);
        var search = new HybridSearch(options, progress, cancellation);

        // Waiting without cause is taken out first, so that refinement gets no credit for that.
        var planner = new Planner(problem.Network);
        planner.Load(EventOrder.ToSteps(given));
        int[] answer = genes.Encode(planner.Steps);
        PartResult result = search.Refine([(new DisplibSearchProblem(problem, genes), answer)]).Single();
        return search.Deliver(Finish(problem, genes, options, result, cancellation));
    }

    /// <summary>The default front stage alone, which needs no Q#.</summary>
    internal static DisplibResult Anneal(DisplibProblem problem, CancellationToken cancellation)
    {
        SearchOptions usual = WithDefaultAlgorithm(problem, new SearchOptions());
        return Solve(problem, usual with { Algorithm = Algorithm.Sa }, null, cancellation);
    }

    /// <summary>
    /// The default is plain annealing, and then refinement. A step is dear here, and one walker makes more of them than the
    /// replicas of quantum annealing do.
    /// </summary>
    private static SearchOptions WithDefaultAlgorithm(DisplibProblem problem, SearchOptions options)
    {
        double nanoseconds = NanosecondsForOperation * problem.Operations / problem.Trains;
        return options.WithDefaultAlgorithm(Algorithm.SaQaoa, nanoseconds, EnoughStepsForTrain * problem.Trains);
    }

    private static DisplibResult Finish(
        DisplibProblem problem,
        DisplibGenes genes,
        SearchOptions options,
        PartResult result,
        CancellationToken cancellation
    )
    {
        IEnumerable<Step> steps = new DisplibSearchProblem(problem, genes).StepsOf(result.Best.Genes);
        List<Milestone> feasible = [.. result.Milestones.Where(milestone => genes.IsComplete(milestone.Cost))];
        return new DisplibResult(problem, options, result with { Milestones = feasible })
        {
            Schedule = Simulate(problem, steps),
            Interrupted = cancellation.IsCancellationRequested,
        };
    }

    /// <summary>The simulator's word on a search's events, or null if a train has none.</summary>
    internal static DisplibSchedule? Simulate(DisplibProblem problem, IEnumerable<Step> steps)
    {
        DisplibSolution solution = EventOrder.ToSolution(problem.Network, steps);
        if (solution.Events.DistinctBy(start => start.Train).Count() < problem.Trains)
        {
            return null;
        }

        try
        {
            return DisplibSimulator.Run(problem, solution);
        }
        catch (InputException broken)
        {
            throw new InvalidOperationException($"the search made a solution that breaks a rule: {broken.Message}", broken);
        }
    }

    /// <summary>Keeps the penalty for missing trains from being shown as a cost.</summary>
    private sealed class FeasibleProgress(IProgress<SearchProgress> shown, DisplibGenes genes) : IProgress<SearchProgress>
    {
        public static FeasibleProgress? Of(IProgress<SearchProgress>? shown, DisplibGenes genes) =>
            shown is null ? null : new FeasibleProgress(shown, genes);

        public void Report(SearchProgress value) =>
            shown.Report(genes.IsComplete(value.Best) ? value : new SearchProgress(value.Stage, double.PositiveInfinity));
    }
}
