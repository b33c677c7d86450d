using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The parameters of a hybrid's refinement. Rounds, candidates, patience and flip are those of the paper's Table 3.
/// </summary>
public sealed record RefinementOptions
{
    /// <summary>Where candidates come from. The default is QAOA.</summary>
    public Refiner Refiner
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>Your own refiner, in place of <see cref="Refiner"/>.</summary>
    public IRefiner? Custom { get; init; }

    /// <summary>The most rounds for each direction. The default is 50.</summary>
    public int Rounds
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 50;

    /// <summary>The candidates in each round. The default is 10.</summary>
    public int Candidates
    {
        get;
        init => field = Require.Option(value, 1, 100_000);
    } = 10;

    /// <summary>Refinement ends after this many rounds in a row without a new best. The default is 10.</summary>
    public int Patience
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 10;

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

    /// <summary>If null: the warm start, or the XY ring on a backend that runs nothing else on one-hot groups.</summary>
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
}
