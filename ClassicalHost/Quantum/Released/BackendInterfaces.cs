namespace QuantumRail.Quantum;

/// <summary>A backend with a gradient of its own. Tuning then uses BFGS on it.</summary>
public interface IGradientBackend : IBackend
{
    /// <summary>
    /// The mean energy, and its derivatives by γ_1…γ_p and then β_1…β_p. Null if this circuit does not allow that, and tuning
    /// then goes on with central differences.
    /// </summary>
    (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default);
}

/// <summary>
/// A backend that gives the mean energy more cheaply than a distribution. Tuning on the mean then asks for that alone. One
/// that can give nothing else returns <see cref="Distribution.FromExpectation(Circuit, double)"/> from its runs.
/// </summary>
public interface IExpectationBackend : IBackend
{
    /// <summary>The mean energy that a run would give, offset included.</summary>
    double Expectation(Circuit circuit, CancellationToken cancellation = default);
}

/// <summary>A backend that can simulate noise.</summary>
public interface INoisyBackend : IBackend
{
    /// <summary>A backend like this one, whose runs give the frequencies of noisy shots.</summary>
    /// <param name="noise">The errors.</param>
    /// <param name="shots">The shots in each run, or null for the backend's usual number.</param>
    /// <param name="seed">Fixes the sequence of runs, each of which draws new shots.</param>
    /// <exception cref="InputException">The backend cannot simulate that model.</exception>
    IBackend WithNoise(NoiseModel noise, int? shots, long seed);
}

/// <summary>A backend that knows its limits, of size or of kind, before anything is compiled.</summary>
public interface ILimitedBackend : IBackend
{
    /// <summary>Whether the circuits of an ansatz are within those limits. If not, running one throws.</summary>
    bool CanRun(Ansatz ansatz);
}

/// <summary>Reads the four interfaces above as members of <see cref="IBackend"/>. Nothing else tests a backend's type.</summary>
internal static class BackendAdapter
{
    public static Capabilities CapabilitiesOf(IBackend backend)
    {
        bool hasGradient = backend is IGradientBackend;
        bool hasMean = backend is IExpectationBackend;

        // One that is made for the mean may list no strings.
        Quantities gives = hasMean ? Quantities.Samples : new Capabilities().Gives;
        return new Capabilities
        {
            Gives = hasGradient ? gives | Quantities.Gradient : gives,
            TakesNoise = backend is INoisyBackend,
            HoldsWholeState = backend is ILimitedBackend && !hasMean,
            SuitsSweeps = hasGradient || hasMean,
        };
    }

    public static double Work(IBackend backend, Circuit circuit) =>
        backend is ILimitedBackend limited && !limited.CanRun(circuit.Ansatz) ? double.PositiveInfinity : 0;

    public static double? Mean(IBackend backend, Circuit circuit, CancellationToken cancellation) =>
        (backend as IExpectationBackend)?.Expectation(circuit, cancellation);

    /// <summary>A gradient of that interface is by γ and β, so it serves QAOA alone.</summary>
    public static (double, double[])? Gradient(IBackend backend, Circuit circuit, double? eta, CancellationToken cancellation) =>
        eta is null && circuit.Ansatz.IsQaoa ? (backend as IGradientBackend)?.Differentiate(circuit, cancellation) : null;

    public static IBackend Noisy(IBackend backend, NoiseModel noise, int? shots, long seed) =>
        (backend as INoisyBackend)?.WithNoise(noise, shots, seed)
        ?? throw new InputException($"`Noise`: the {backend.Name} backend takes none");
}
