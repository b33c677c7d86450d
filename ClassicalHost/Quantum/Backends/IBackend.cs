using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Something that runs circuits. Implement the name and <see cref="Run"/>, and tuning, CVaR, shots, reports and refinement come
/// free. A backend that can do more says so in <see cref="Capabilities"/>, and implements the member that goes with it. A search
/// calls a backend from one thread at a time.
/// </summary>
public interface IBackend
{
    /// <summary>What reports call this backend.</summary>
    string Name { get; }

    /// <summary>What it can give.</summary>
    Capabilities Capabilities => BackendAdapter.CapabilitiesOf(this);

    /// <summary>Runs a circuit from |0…0⟩ and returns what measuring it gives. The caller disposes of the result.</summary>
    /// <exception cref="InputException">The circuit is too large for this backend, or of a kind that it cannot run.</exception>
    Distribution Run(Circuit circuit, CancellationToken cancellation = default);

    /// <summary>About how often a run updates an amplitude: 0 if unknown, and infinity if the run would be refused.</summary>
    double Work(Circuit circuit, CancellationToken cancellation) => BackendAdapter.Work(this, circuit);

    /// <summary>The mean energy, offset included, if that costs less than a run. Otherwise null.</summary>
    double? Mean(Circuit circuit, CancellationToken cancellation) => BackendAdapter.Mean(this, circuit, cancellation);

    /// <summary>
    /// The mean energy or, given <paramref name="eta"/>, the Gibbs objective −ln⟨exp(−ηE)⟩, with its derivative by each of the
    /// circuit's parameters. Both include the offset. Null if this circuit allows none: central differences are then taken.
    /// </summary>
    (double Value, double[] Gradient)? Gradient(Circuit circuit, double? eta, CancellationToken cancellation) =>
        BackendAdapter.Gradient(this, circuit, eta, cancellation);

    /// <summary>The amplitudes up to a global phase, with variable j as bit j of the index. Null if it has none.</summary>
    Complex[]? State(Circuit circuit, CancellationToken cancellation) => null;

    /// <inheritdoc cref="INoisyBackend.WithNoise"/>
    IBackend Noisy(NoiseModel noise, int? shots, long seed) => BackendAdapter.Noisy(this, noise, shots, seed);

    /// <summary>If it has a <see cref="Capabilities.Bond"/>: a backend like this one, with another.</summary>
    IBackend AtBond(int bond) => this;
}
