using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>How to search, whatever the problem.</summary>
public record SearchOptions
{
    /// <summary>The algorithm. If null, the recommended one, which may change between releases.</summary>
    public Algorithm? Algorithm
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>Without a time limit, one seed gives one result on any number of threads. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>If set, the search takes this long, or stops at a proven optimum. It replaces every other budget.</summary>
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

    /// <summary>The simulator for a hybrid's circuits. If null, a <see cref="StateVectorBackend"/>.</summary>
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

    /// <summary>
    /// These options with the algorithm settled. The default is annealing with refinement, which measures best, on a budget that takes a few
    /// seconds at any size.
    /// </summary>
    /// <param name="work">Roughly the nanoseconds that one evaluation takes.</param>
    /// <param name="enough">The evaluations beyond which a problem of this size gains nothing.</param>
    internal SearchOptions Settled(double work, double enough) =>
        Algorithm is not null
            ? this
            : this with
            {
                Algorithm = Optimization.Algorithm.QsaQaoa,
                FrontStage = FrontStage with
                {
                    Evaluations = FrontStage.Evaluations
                        ?? (
                            FrontStage.Iterations is null && TimeLimit is null
                                ? (int)Math.Max(1000, Math.Min(2e9 / work, enough))
                                : null
                        ),
                    IsFitted = true,
                },
            };

    internal static TimeSpan Seconds(double seconds) =>
        TimeSpan.FromSeconds(Require.Range(seconds, 0.001, 1_000_000, "`TimeLimit` (seconds)"));
}
