using System.Diagnostics;

namespace QuantumRail.Optimization;

/// <summary>What the search made of one independent part of a problem.</summary>
internal sealed record PartResult(
    Candidate Best,
    double FrontCost,
    long FrontEvaluations,
    IReadOnlyList<Milestone> Milestones,
    RefinementSummary Refinement
);

/// <summary>Runs a front stage on each independent part of a problem, and then, for a hybrid, refines what it found.</summary>
internal sealed class HybridSearch(SearchOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation)
{
    /// <summary>The share of a time limit that a hybrid keeps for refinement.</summary>
    private const double RefinementShare = 0.05;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private double[] bests = [];

    public double Seconds => clock.Elapsed.TotalSeconds;

    private TimeSpan? TimeLeft => options.TimeLimit - clock.Elapsed;

    /// <summary>The algorithm without its refinement.</summary>
    public static Algorithm FrontStageOf(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.QgaQaoa => Algorithm.Qga,
            Algorithm.QpsoQaoa => Algorithm.Qpso,
            Algorithm.QsaQaoa => Algorithm.Qsa,
            _ => algorithm,
        };

    public static bool IsHybrid(Algorithm algorithm) => FrontStageOf(algorithm) != algorithm;

    /// <param name="parts">For each part, a way to make an instance of its problem for one thread.</param>
    public PartResult[] Run(IReadOnlyList<Func<ISearchProblem>> parts)
    {
        IRefiner? refiner = IsHybrid(options.Algorithm!.Value) ? IRefiner.For(options, cancellation) : null;
        SearchRun[][] runs = RunFrontStage(parts, refiner is null ? 1 : 1 - RefinementShare);
        return
        [
            .. runs.Select(
                (islands, part) =>
                {
                    SearchRun lead = islands.MinBy(run => run.Elite.BestCost)!;
                    List<Candidate> starts = [.. islands.SelectMany(run => run.Elite.Members)];
                    return Refine(lead.Problem, starts, refiner, part, lead.Milestones, islands.Sum(run => run.Evaluations));
                }
            ),
        ];
    }

    /// <summary>Refines given answers, one for each part, with no front stage.</summary>
    public PartResult[] Refine(IReadOnlyList<(ISearchProblem Problem, int[] Genes)> parts)
    {
        IRefiner refiner = IRefiner.For(options, cancellation);
        bests = [.. parts.Select(part => part.Problem.Evaluate(part.Genes))];
        return
        [
            .. parts.Select(
                (start, part) =>
                    Refine(
                        start.Problem,
                        [new Candidate(start.Genes, bests[part])],
                        refiner,
                        part,
                        [new Milestone(1, bests[part])],
                        1
                    )
            ),
        ];
    }

    private SearchRun[][] RunFrontStage(IReadOnlyList<Func<ISearchProblem>> parts, double share)
    {
        // Only a time limit lets spare threads run searches of their own. Without one they must not change the result.
        int islands = options.TimeLimit is null ? 1 : Math.Max(1, options.Threads / parts.Count);
        int waves = (parts.Count + options.Threads - 1) / options.Threads;
        TimeSpan? end = clock.Elapsed + TimeLeft * share;
        bests = [.. parts.Select(_ => double.PositiveInfinity)];
        CancellationTokenSource[] stops = [.. parts.Select(_ => CancellationTokenSource.CreateLinkedTokenSource(cancellation))];
        var runs = new SearchRun[parts.Count * islands];
        Workers.For(runs.Length, options.Threads, task =>
        {
            int part = (int)task / islands;
            ISearchProblem problem = parts[part]();
            void Improved(double cost)
            {
                Report(SearchStage.FrontStage, part, cost);
                if (Simulation.LowerBound.IsMet(cost, problem.Bound))
                {
                    stops[part].Cancel();
                }
            }

            runs[task] = new SearchRun(
                problem,
                options.FrontStage,
                SeededRandom.Derive(options.Seed, task),
                Improved,
                stops[part].Token
            );
            runs[task]
                .Execute(
                    IFrontStage.For(FrontStageOf(options.Algorithm!.Value)),
                    (end - clock.Elapsed) / (waves - (int)task / options.Threads)
                );
        });
        Array.ForEach(stops, stop => stop.Dispose());
        return [.. runs.Chunk(islands)];
    }

    private PartResult Refine(
        ISearchProblem problem,
        List<Candidate> starts,
        IRefiner? refiner,
        int part,
        List<Milestone> milestones,
        long evaluations
    )
    {
        Candidate front = starts.MinBy(start => start.Cost)!;
        if (refiner is null)
        {
            return new PartResult(front, front.Cost, evaluations, milestones, new RefinementSummary());
        }

        var loop = new RefinementLoop(
            problem,
            refiner,
            options.Refinement,
            SeededRandom.Derive(options.Seed, -1 - part),
            cancellation
        );
        (Candidate best, RefinementSummary summary) = loop.Run(starts, TimeLeft / (bests.Length - part), step =>
        {
            milestones.Add(step with { Evaluations = evaluations + step.Evaluations });
            Report(SearchStage.Refinement, part, step.Cost);
        });
        return new PartResult(best, front.Cost, evaluations, milestones, summary);
    }

    private void Report(SearchStage stage, int part, double cost)
    {
        lock (bests)
        {
            bests[part] = Math.Min(bests[part], cost);
            progress?.Report(new SearchProgress(stage, bests.Sum()));
        }
    }
}
