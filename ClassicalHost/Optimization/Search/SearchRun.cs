using System.Diagnostics;

namespace QuantumRail.Optimization;

/// <summary>A new best cost, and how many evaluations it took.</summary>
internal readonly record struct Milestone(long Evaluations, double Cost);

/// <summary>
/// What a front stage works with: a problem, a seed and a budget. An answer is a list of whole numbers, its genes, and the lowest
/// cost is sought. The run keeps the best answers that were evaluated. It serves one thread.
/// </summary>
public sealed class SearchRun
{
    /// <summary>Under a time limit each restart gets this many times the last budget, so the final one has most time.</summary>
    private const int Growth = 8;

    /// <summary>Reading the clock takes about as long as a walker's step, so it is done only once in this many.</summary>
    private const int StepsForClockReading = 64;

    private readonly long firstSeed;
    private readonly Action<double> improved;
    private readonly Stopwatch clock = new();
    private TimeSpan? timeLimit;
    private TimeSpan now;
    private (double Hot, double Cold)? temperatures;

    // A pass is one call of the stage's Search. One with no budget lasts until the time limit.
    private int pass;
    private long? passBudget;
    private long evaluationsBeforePass;
    private TimeSpan passStart;

    internal SearchRun(
        ISearchProblem problem,
        FrontStageOptions options,
        long seed,
        Action<double> improved,
        CancellationToken cancellation
    )
    {
        Problem = problem;
        Options = options;
        Sizes = Array.AsReadOnly(problem.Sizes);
        Random = new SeededRandom(seed);
        firstSeed = seed;
        this.improved = improved;
        Cancellation = cancellation;
    }

    /// <summary>How many values each gene has. A gene of size k is from 0 to k − 1, and every such list is an answer.</summary>
    public IReadOnlyList<int> Sizes { get; }

    /// <summary>The seed for the stage's random numbers. It is new for each call of <see cref="IFrontStage.Search"/>.</summary>
    public long Seed => SeededRandom.Derive(firstSeed, pass);

    /// <summary>Whether to return: the budget or the time is spent, the optimum is proven, or the search was cancelled.</summary>
    public bool Done
    {
        get
        {
            ReadClock();
            return IsSpent;
        }
    }

    /// <summary>How much of the budget of this call of <see cref="IFrontStage.Search"/> is spent, from 0 to 1.</summary>
    public double Progress
    {
        get
        {
            if (passBudget is { } budget)
            {
                return Math.Min(1, (double)PassEvaluations / budget);
            }

            return Math.Min(1, (now - passStart) / (timeLimit!.Value - passStart));
        }
    }

    internal ISearchProblem Problem { get; }

    internal FrontStageOptions Options { get; }

    /// <summary>The options of the whole search.</summary>
    internal SearchOptions Search { get; init; } = new();

    /// <summary>For a stage that has news other than a better cost.</summary>
    internal IProgress<SearchProgress>? News { get; init; }

    internal CancellationToken Cancellation { get; }

    /// <summary>What recursive QAOA did, once it has.</summary>
    internal RecursionSummary? Recursion { get; set; }

    internal SeededRandom Random { get; }

    internal Elite Elite { get; } = new();

    internal List<Milestone> Milestones { get; } = [];

    internal long Evaluations { get; private set; }

    internal bool IsTimed => timeLimit is not null;

    /// <summary><see cref="Done"/> as of the last reading of the clock, for the loops that move walkers.</summary>
    internal bool IsSpent => IsOver || PassEvaluations >= passBudget;

    /// <summary>
    /// The evaluations of this pass. For one that lasts until the time limit, they are told from the pace so far.
    /// </summary>
    internal double ExpectedEvaluations => passBudget ?? evaluationsBeforePass * ((timeLimit!.Value - passStart) / passStart);

    private bool IsOver => now >= timeLimit || Cancellation.IsCancellationRequested;

    private long PassEvaluations => Evaluations - evaluationsBeforePass;

    /// <summary>New genes to start from: for member 0 a reasonable answer, if the problem has one, else random ones.</summary>
    /// <param name="member">The number of an individual, particle or walker, counted from 0.</param>
    public int[] Start(int member)
    {
        if (member == 0 && Problem.Hint is { } hint)
        {
            return [.. hint];
        }

        return Array.ConvertAll(Problem.Sizes, Random.Next);
    }

    /// <summary>The cost of an answer, which spends one evaluation. The array is copied if kept, so it may be reused.</summary>
    /// <exception cref="InputException">The genes do not fit <see cref="Sizes"/>.</exception>
    public double Evaluate(int[] genes)
    {
        CheckGenes(genes);
        double cost = Problem.Evaluate(genes);
        Evaluations++;
        ReadClock();
        if (Elite.Wants(cost))
        {
            Keep(new Candidate([.. genes], cost));
        }

        return cost;
    }

    /// <summary>Runs the stage once on its budget or, given a time, again and again on growing budgets until it is up.</summary>
    internal void Execute(IFrontStage stage, TimeSpan? time)
    {
        clock.Start();
        timeLimit = time;
        passBudget = FirstBudget(stage);
        stage.Search(this);
        ReadClock();

        // A stage that evaluated nothing in a whole pass has given up.
        while (IsTimed && !IsOver && PassEvaluations > 0)
        {
            BeginNextPass();
            stage.Search(this);
            ReadClock();
        }

        if (Evaluations == 0)
        {
            Evaluate(Start(0));
        }
    }

    /// <summary>The problem's temperatures, measured once for all passes.</summary>
    internal (double Hot, double Cold) FittedTemperatures()
    {
        temperatures ??= Problem.Temperatures(Random);
        return temperatures.Value;
    }

    /// <summary>Starts a walker, which counts as one evaluation.</summary>
    internal IWalker Walk(int[] genes)
    {
        IWalker walker = Problem.Walk(genes);
        Evaluations++;
        ReadClock();
        Keep(new Candidate(walker.Genes(), walker.Cost));
        return walker;
    }

    /// <summary>Accepts or rejects a walker's proposed step, which counts as one evaluation.</summary>
    internal void TryAccept(IWalker walker, double threshold)
    {
        bool moved = walker.TryAccept(threshold);
        Evaluations++;
        if (Evaluations % StepsForClockReading == 0)
        {
            ReadClock();
        }

        if (moved && Elite.Wants(walker.Cost))
        {
            Keep(new Candidate(walker.Genes(), walker.Cost));
        }
    }

    private long FirstBudget(IFrontStage stage)
    {
        long budget = Options.Evaluations ?? stage.Budget(Options);
        if (budget < 1)
        {
            throw new InputException($"the budget of the front stage {stage.Name} must be at least 1");
        }

        return budget;
    }

    /// <summary>Grows the budget if that leaves time for a longer pass after it. If not, the next pass is the last.</summary>
    private void BeginNextPass()
    {
        // The pass after the next is worth having if it gets at least half of its own grown budget.
        TimeSpan timeForTwoMore = (now - passStart) * (Growth + Growth * Growth / 2);
        bool canGrow = timeForTwoMore < timeLimit - now && passBudget <= long.MaxValue / Growth;
        passBudget = canGrow ? passBudget * Growth : null;
        evaluationsBeforePass = Evaluations;
        passStart = now;
        pass++;
    }

    private void CheckGenes(int[] genes)
    {
        ArgumentNullException.ThrowIfNull(genes);
        int[] sizes = Problem.Sizes;
        if (genes.Length != sizes.Length)
        {
            throw new InputException($"an answer must have {Spelling.Count(sizes.Length, "gene")}, not {genes.Length}");
        }

        for (int gene = 0; gene < genes.Length; gene++)
        {
            if (genes[gene] < 0 || genes[gene] >= sizes[gene])
            {
                throw new InputException($"gene {gene} must be from 0 to {sizes[gene] - 1}, not {genes[gene].Text()}");
            }
        }
    }

    private void ReadClock()
    {
        if (IsTimed)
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
