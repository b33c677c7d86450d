using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The parameters of a hybrid's refinement. Rounds, candidates, patience and flip are those of the paper's Table 3.
/// </summary>
public sealed record RefinementOptions
{
    private const int PaperRounds = 50;
    private const int PaperPatience = 10;

    /// <summary>A long line can go on gaining a little for hours. Up to 24 trains, patience runs out first.</summary>
    private const int MostRoundsAlone = 10_000;

    private readonly int? rounds;
    private readonly int? patience;

    /// <summary>Where candidates come from. The default is QAOA.</summary>
    public Refiner Refiner
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>Your own refiner, in place of <see cref="Refiner"/>.</summary>
    public IRefiner? Custom { get; init; }

    /// <summary>The most rounds for each direction. The default is 50, and 10,000 when a given scheme is refined.</summary>
    public int Rounds
    {
        get => rounds ?? PaperRounds;
        init => rounds = Require.Option(value, 1, 1_000_000);
    }

    /// <summary>The most candidates in each round. The default is 10.</summary>
    public int Candidates
    {
        get;
        init => field = Require.Option(value, 1, 100_000);
    } = 10;

    /// <summary>
    /// Refinement ends after this many rounds in a row without a new best. The default is 10. When a given scheme is refined,
    /// it grows with the scenario from 650 to 3,900.
    /// </summary>
    public int Patience
    {
        get => patience ?? PaperPatience;
        init => patience = Require.Option(value, 1, 1_000_000);
    }

    /// <summary>The probability with which the warm start, and the perturb control, flip each bit. The default is 0.1.</summary>
    public double Flip
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.1;

    /// <summary>The most qubits in a window, from 2 to 26. The default is 12.</summary>
    public int Window
    {
        get;
        init => field = Require.Option(value, 2, 26);
    } = 12;

    /// <summary>
    /// What a qubit stands for. If null, moves after a front stage, and the mix when a given scheme is refined. It has no effect
    /// on the search of a QUBO, where a qubit is one of the variables.
    /// </summary>
    public WindowKind? WindowKind
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The QAOA layers, from 0 to 100. The default is 2.</summary>
    public int Layers
    {
        get;
        init => field = Require.Option(value, 0, 100);
    } = 2;

    /// <summary>The most circuits that tuning may run in each round. The default is 40.</summary>
    public int TuningEvaluations
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 40;

    /// <summary>
    /// If null: the complete XY mixer for windows of paths. For others the warm start, or the XY ring on a backend that runs
    /// nothing else on one-hot groups.
    /// </summary>
    public Mixer? Mixer
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The Q# to compile. The default is the built-in kernels.</summary>
    public Kernels Kernels
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = Kernels.BuiltIn;

    /// <summary>These options with the defaults for refinement that has no front stage before it.</summary>
    internal RefinementOptions Alone(int usualPatience) =>
        this with
        {
            Rounds = rounds ?? MostRoundsAlone,
            Patience = patience ?? usualPatience,
            WindowKind = WindowKind ?? Optimization.WindowKind.Mixed,
        };
}
