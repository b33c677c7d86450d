using System.Diagnostics;

namespace QuantumRail.Optimization;

/// <summary>A new best cost, and how many evaluations it took.</summary>
internal readonly record struct Milestone(long Evaluations, double Cost);

/// <summary>One front stage at work on one thread: its problem, its random numbers, its budget and what it has found.</summary>
internal sealed class SearchRun(
    ISearchProblem problem,
    FrontStageOptions options,
    long seed,
    Action<double> improved,
    CancellationToken cancellation
)
{
    /// <summary>Under a time limit each restart gets this many times the budget of the last, so the final one has most of the time.</summary>
    private const int Growth = 8;

    private readonly Stopwatch clock = new();
    private TimeSpan? limit;
    private TimeSpan now;
    private TimeSpan cycleBegan;
    private long cycleStart;
    private long? cycleBudget;

    public ISearchProblem Problem { get; } = problem;

    public FrontStageOptions Options { get; } = options;

    public SeededRandom Random { get; } = new(seed);

    public Elite Elite { get; } = new();

    public List<Milestone> Milestones { get; } = [];

    public long Evaluations { get; private set; }

    public bool IsTimed => limit is not null;

    /// <summary>How much of the current cycle's budget is spent, from 0 to 1.</summary>
    public double Progress =>
        cycleBudget is { } budget
            ? (double)(Evaluations - cycleStart) / budget
            : (now - cycleBegan) / (limit!.Value - cycleBegan);

    /// <summary>Whether to stop. It is false until there is an answer to return.</summary>
    public bool Done => Evaluations > 0 && (Finished || Evaluations - cycleStart >= cycleBudget);

    private bool Finished => now >= limit || cancellation.IsCancellationRequested;

    /// <summary>Runs the stage once on its own budget or, given a time, again and again on growing budgets until it is up.</summary>
    public void Execute(IFrontStage stage, TimeSpan? time)
    {
        clock.Start();
        (limit, cycleBudget) = (time, Options.Evaluations ?? stage.Budget(Options));
        stage.Search(this);
        while (IsTimed && !Finished)
        {
            bool roomForTwo = (now - cycleBegan) * (Growth + Growth * Growth / 2) < limit - now;
            (cycleBudget, cycleStart, cycleBegan) = (roomForTwo ? cycleBudget * Growth : null, Evaluations, now);
            stage.Search(this);
        }
    }

    /// <summary>The genes that a member of the search starts from. The first gets the problem's hint.</summary>
    public int[] Start(int member) =>
        member == 0 && Problem.Hint is { } hint ? [.. hint] : Array.ConvertAll(Problem.Sizes, Random.Next);

    public double Evaluate(int[] genes)
    {
        double cost = Problem.Evaluate(genes);
        Count(1);
        if (Elite.Wants(cost))
        {
            Keep(new Candidate([.. genes], cost));
        }

        return cost;
    }

    public IWalker Walk(int[] genes)
    {
        IWalker walker = Problem.Walk(genes);
        Count(1);
        Keep(new Candidate(walker.Genes(), walker.Cost));
        return walker;
    }

    /// <summary>Settles a walker's proposed step, which counts as one evaluation.</summary>
    public void Settle(IWalker walker, double allowance)
    {
        bool moved = walker.Settle(allowance);
        Count(64);
        if (moved && Elite.Wants(walker.Cost))
        {
            Keep(new Candidate(walker.Genes(), walker.Cost));
        }
    }

    private void Count(int evaluationsForClockReading)
    {
        if (++Evaluations % evaluationsForClockReading == 0 && IsTimed)
        {
            now = clock.Elapsed;
        }
    }

    private void Keep(Candidate candidate)
    {
        if (Elite.IsBetter(candidate.Cost, Elite.BestCost))
        {
            Milestones.Add(new Milestone(Evaluations, candidate.Cost));
            improved(candidate.Cost);
        }

        Elite.Offer(candidate);
    }
}
