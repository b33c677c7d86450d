namespace QuantumRail.Quantum;

/// <summary>
/// Something that runs circuits. Implement the name and <see cref="Run"/>, and tuning, CVaR, shots, reports and refinement come
/// free. A backend that can do more says so through <see cref="IGradientBackend"/>, <see cref="IExpectationBackend"/>,
/// <see cref="INoisyBackend"/> and <see cref="ILimitedBackend"/>. A search calls a backend from one thread at a time.
/// </summary>
public interface IBackend
{
    /// <summary>What reports call this backend.</summary>
    string Name { get; }

    /// <summary>Runs a circuit from |0…0⟩ and returns what measuring it gives. The caller disposes of the result.</summary>
    /// <exception cref="InputException">The circuit is too large for this backend, or of a kind that it cannot run.</exception>
    Distribution Run(Circuit circuit, CancellationToken cancellation = default);
}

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
/// that can give nothing else returns <see cref="Distribution.FromExpectation"/> from its runs.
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
