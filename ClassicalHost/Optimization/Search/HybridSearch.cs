using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Runs a front stage on each independent part of a problem, and then, for a hybrid, refines what it found.</summary>
internal sealed class HybridSearch(SearchOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation)
{
    /// <summary>The share of a time limit that a hybrid keeps for refinement.</summary>
    private const double RefinementShare = 0.05;

    private readonly SearchClock clock = new();

    // For each part, the lowest cost so far.
    private double[] bests = [];

    private InputException? refinementFailure;

    public double Seconds => clock.Elapsed.TotalSeconds;

    private TimeSpan? TimeLeft => options.TimeLimit - clock.Elapsed;

    /// <param name="parts">For each part, a way to make an instance of its problem for one thread.</param>
    public PartResult[] Run(IReadOnlyList<Func<ISearchProblem>> parts)
    {
        IRefiner? refiner = options.Algorithm!.Value.IsHybrid() ? Refiners.For(options, cancellation) : null;
        bests = [.. parts.Select(_ => double.PositiveInfinity)];
        SearchRun[][] runs = RunFrontStage(parts, refiner is null ? 1 : 1 - RefinementShare);
        var results = new PartResult[parts.Count];
        for (int part = 0; part < parts.Count; part++)
        {
            SearchRun lead = runs[part].MinBy(run => run.Elite.BestCost)!;
            List<Candidate> answers = [.. runs[part].SelectMany(run => run.Elite.Members)];
            var start = new Start(lead.Problem, answers, lead.Milestones, runs[part].Sum(run => run.Evaluations));
            results[part] = Refine(part, start, refiner, options.Refinement) with { Recursion = lead.Recursion };
        }

        return results;
    }

    /// <summary>Refines given answers, one for each part, with no front stage.</summary>
    public PartResult[] Refine(IReadOnlyList<(ISearchProblem Problem, int[] Genes)> parts)
    {
        IRefiner refiner = Refiners.For(options, cancellation);
        bests = [.. parts.Select(part => part.Problem.Evaluate(part.Genes))];
        var results = new PartResult[parts.Count];
        foreach ((int part, (ISearchProblem problem, int[] genes)) in parts.Index())
        {
            var start = new Start(problem, [new Candidate(genes, bests[part])], [new Milestone(1, bests[part])], 1);
            results[part] = Refine(part, start, refiner, options.Refinement.Alone(Reheating.Patience(problem)));
        }

        return results;
    }

    /// <summary>A hybrid's result must pass through here, since an error of refinement is held back until then.</summary>
    /// <exception cref="InputException">Refinement failed. The error carries the result.</exception>
    public TResult Deliver<TResult>(TResult result)
        where TResult : IResult =>
        refinementFailure is { } error ? throw new InputException(error.Message, error) { BestSoFar = result } : result;

    /// <summary>For each part, its independent runs of the front stage.</summary>
    private SearchRun[][] RunFrontStage(IReadOnlyList<Func<ISearchProblem>> parts, double shareOfTime)
    {
        // Only a time limit lets spare threads run searches of their own. Without one they must not change the result.
        int runsForPart = options.TimeLimit is null || !options.Stage.IsRandom ? 1 : Math.Max(1, options.Threads / parts.Count);

        // With more parts than threads, the parts run in batches, which share the time.
        int batches = (parts.Count + options.Threads - 1) / options.Threads;
        TimeSpan? end = clock.Elapsed + TimeLeft * shareOfTime;
        CancellationTokenSource[] stops = [.. parts.Select(_ => CancellationTokenSource.CreateLinkedTokenSource(cancellation))];
        var runs = new SearchRun[parts.Count * runsForPart];
        void Execute(long task)
        {
            int part = (int)task / runsForPart;
            int batchesLeft = batches - (int)task / options.Threads;
            runs[task] = NewRun(part, parts[part](), SeededRandom.Derive(options.Seed, task), stops[part]);
            runs[task].Execute(options.Stage, (end - clock.Elapsed) / batchesLeft);
        }

        try
        {
            Workers.For(runs.Length, options.Threads, Execute);
        }
        finally
        {
            Array.ForEach(stops, stop => stop.Dispose());
        }

        return [.. runs.Chunk(runsForPart)];
    }

    /// <summary>A run that stops all runs of its part once it has proved its answer optimal.</summary>
    private SearchRun NewRun(int part, ISearchProblem problem, long seed, CancellationTokenSource stop)
    {
        void Improved(double cost)
        {
            Report(SearchStage.FrontStage, part, cost);
            if (LowerBound.IsMet(cost, problem.Bound))
            {
                stop.Cancel();
            }
        }

        return new SearchRun(problem, options.FrontStage, seed, Improved, stop.Token) { Search = options, News = progress };
    }

    private PartResult Refine(int part, Start start, IRefiner? refiner, RefinementOptions refinement)
    {
        Candidate front = start.Answers.MinBy(answer => answer.Cost)!;
        var unrefined = new PartResult(front, front.Cost, start.Evaluations, start.Milestones, new RefinementSummary(), null);
        if (refiner is null || refinementFailure is not null)
        {
            return unrefined;
        }

        List<Milestone> milestones = [.. start.Milestones];
        void Improved(Milestone step)
        {
            milestones.Add(step with { Evaluations = start.Evaluations + step.Evaluations });
            Report(SearchStage.Refinement, part, step.Cost);
        }

        // The front stage's runs have the streams from 0 up.
        long seed = SeededRandom.Derive(options.Seed, -1 - part);
        var loop = new RefinementLoop(start.Problem, refiner, refinement, seed, cancellation);
        try
        {
            loop.Run(start.Answers, TimeLeft / (bests.Length - part), Improved);
        }
        catch (InputException error)
        {
            refinementFailure = error;
        }

        RefinementSummary summary = loop.Summary with { HasFailed = refinementFailure is not null };
        return unrefined with { Best = loop.Best!, Milestones = milestones, Refinement = summary };
    }

    private void Report(SearchStage stage, int part, double cost)
    {
        lock (bests)
        {
            bests[part] = Math.Min(bests[part], cost);
            progress?.Report(new SearchProgress(stage, bests.Sum()));
        }
    }

    /// <summary>The answers that refinement starts from, and the work behind them.</summary>
    private sealed record Start(ISearchProblem Problem, List<Candidate> Answers, List<Milestone> Milestones, long Evaluations);
}
