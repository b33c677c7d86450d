using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>How to search, whatever the problem.</summary>
public record SearchOptions
{
    private const double UsualNanoseconds = 2e9;
    private const int FewestEvaluations = 1000;

    /// <summary>The algorithm. If null, the recommended one, which may change between releases.</summary>
    public Algorithm? Algorithm
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>Without a time limit, one seed gives one result on any number of threads. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// If set, the search takes this long, or stops at a proven optimum. It replaces every other budget. A wait for
    /// <see cref="CompilerSetup"/>, on first use, comes on top.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value is { } limit ? Seconds(limit.TotalSeconds) : null;
    }

    /// <summary>How many threads to use. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <summary>The simulator for a hybrid's circuits. If null, the first of <see cref="Backends"/>.</summary>
    public IBackend? Backend { get; init; }

    /// <summary>The parameters of the front stage.</summary>
    public FrontStageOptions FrontStage
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>The parameters of a hybrid's refinement.</summary>
    public RefinementOptions Refinement
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>The front stage: the user's own, or else the algorithm's, which must have been chosen.</summary>
    internal IFrontStage Stage => Algorithm!.Value.FrontStage(FrontStage.Custom);

    /// <summary>What results call the search, or null if there is no front stage.</summary>
    internal string? AlgorithmName =>
        Algorithm is { } algorithm ? FrontStage.Custom?.Name ?? Names<Algorithm>.Of(algorithm) : null;

    /// <summary>
    /// These options with an algorithm. The default is annealing with refinement, which measures best, on a budget that takes a
    /// few seconds at any size. A front stage of the user's own is refined too, and keeps its own budget.
    /// </summary>
    /// <param name="usual">The default for this kind of problem.</param>
    /// <param name="nanoseconds">Roughly the time that one evaluation takes.</param>
    /// <param name="enough">The evaluations beyond which a problem of this size gains nothing.</param>
    internal SearchOptions WithDefaultAlgorithm(Algorithm usual, double nanoseconds, double enough)
    {
        if (Algorithm is not (null or Optimization.Algorithm.SaQaoa))
        {
            return this;
        }

        FrontStageOptions fitted = FrontStage with { IsFitted = true };
        if (FrontStage is { Evaluations: null, Iterations: null, Custom: null } && TimeLimit is null)
        {
            double evaluations = Math.Min(UsualNanoseconds / nanoseconds, enough);
            fitted = fitted with { Evaluations = (int)Math.Max(FewestEvaluations, evaluations) };
        }

        return this with { Algorithm = Algorithm ?? usual, FrontStage = fitted };
    }

    /// <summary>Declares the options that a search reads.</summary>
    /// <param name="use">The declarations.</param>
    /// <param name="algorithm">The algorithm, or null if a given answer is only refined.</param>
    /// <param name="onlyKind">The only kind of window that the problem has, or null if there is a choice.</param>
    internal void DeclareReads(OptionUse use, Algorithm? algorithm, WindowKind? onlyKind)
    {
        string[] ofFrontStage = [nameof(Algorithm), .. OptionUse.AllOf<FrontStageOptions>()];
        use.Read(nameof(Algorithm), nameof(Seed), nameof(Threads), nameof(TimeLimit));
        use.RefuseIf(algorithm is null, "no front stage runs when `Scheme` is given", ofFrontStage);
        algorithm?.FrontStage(FrontStage.Custom).DeclareReads(this, use);
        if (algorithm?.IsHybrid() == false)
        {
            use.Stage("no refinement");
            return;
        }

        use.Read(nameof(Refinement.Refiner), nameof(Refinement.Window), nameof(Refinement.Candidates));
        use.ReadIf(onlyKind is null, nameof(WindowKind));
        use.ReadIf(TimeLimit is null, nameof(Refinement.Rounds), nameof(Refinement.Patience));
        Refiners.DeclareReads(this, hasOnlyPaths: (onlyKind ?? Refinement.WindowKind) == WindowKind.Paths, use);
        if (TimeLimit is not null)
        {
            use.Stage("a time limit");
        }
    }

    internal static TimeSpan Seconds(double seconds) =>
        TimeSpan.FromSeconds(Require.Range(seconds, 0.001, 1_000_000, "`TimeLimit` (seconds)"));
}
