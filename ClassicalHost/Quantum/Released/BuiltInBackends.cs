namespace QuantumRail.Quantum;

// The built-in backends under the interfaces that they were released with.

public sealed partial class StateVectorBackend : IGradientBackend, ILimitedBackend, INoisyBackend
{
    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz) => Facade.CanRun(this, ansatz);

    /// <inheritdoc/>
    public IBackend WithNoise(NoiseModel noise, int? shots, long seed) => ((IBackend)this).Noisy(noise, shots, seed);

    /// <inheritdoc/>
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default) =>
        ((IBackend)this).Gradient(circuit, eta: null, cancellation);
}

public sealed partial class SubspaceBackend : IGradientBackend, ILimitedBackend
{
    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz) => Facade.CanRun(this, ansatz);

    /// <inheritdoc/>
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default) =>
        ((IBackend)this).Gradient(circuit, eta: null, cancellation);
}

public sealed partial class LightConeBackend : IExpectationBackend, IGradientBackend, ILimitedBackend
{
    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz) => Facade.CanRun(this, ansatz);

    /// <inheritdoc/>
    public double Expectation(Circuit circuit, CancellationToken cancellation = default) =>
        Run(circuit, cancellation).Expectation();

    /// <inheritdoc/>
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default) =>
        ((IBackend)this).Gradient(circuit, eta: null, cancellation);
}

public sealed partial class MpsBackend : IExpectationBackend, ILimitedBackend
{
    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz) => Facade.CanRun(this, ansatz);

    /// <inheritdoc/>
    public double Expectation(Circuit circuit, CancellationToken cancellation = default) =>
        Run(circuit, cancellation).Expectation();
}

public sealed partial class QdkBackend : INoisyBackend, ILimitedBackend
{
    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz) => Facade.CanRun(this, ansatz);

    /// <inheritdoc/>
    public IBackend WithNoise(NoiseModel noise, int? shots, long seed) => ((IBackend)this).Noisy(noise, shots, seed);
}

internal sealed partial class AutoBackend : ILimitedBackend, INoisyBackend
{
    public bool CanRun(Ansatz ansatz) => Capabilities.Choices.Any(choice => Facade.CanRun(choice, ansatz));

    public IBackend WithNoise(NoiseModel noise, int? shots, long seed) => Noisy(noise, shots, seed);
}

internal sealed partial class TrajectoryBackend : ILimitedBackend
{
    public bool CanRun(Ansatz ansatz) => Facade.CanRun(this, ansatz);
}

file static class Facade
{
    public static bool CanRun(IBackend backend, Ansatz ansatz)
    {
        ArgumentNullException.ThrowIfNull(ansatz);

        // The question is answered before anything is compiled, so a user's Q# is taken to be like ours.
        CircuitOptions builtIn = ansatz.Options with { Kernels = Kernels.BuiltIn, Ansatz = AnsatzSource.Qaoa };
        ansatz = ansatz.IsBuiltInQaoa ? ansatz : new Ansatz(ansatz.Qubo, builtIn);
        return double.IsFinite(backend.Work(ansatz.BindGeneric(layers: 1), CancellationToken.None));
    }
}
