namespace QuantumRail.Quantum;

/// <summary>Something that runs circuits. A search calls a backend from one thread at a time.</summary>
public interface IBackend
{
    /// <summary>What reports call this backend.</summary>
    string Name { get; }

    /// <summary>Runs a circuit from |0…0⟩ and returns what measuring it gives. The caller disposes of the result.</summary>
    /// <exception cref="InputException">The circuit is too large for this backend, or of a kind that it cannot run.</exception>
    Distribution Run(Circuit circuit, CancellationToken cancellation = default);
}

/// <summary>A backend that can differentiate the expectation by running the circuit backwards (the adjoint method).</summary>
internal interface IAdjointBackend
{
    /// <summary>The expectation and its derivatives by γ_1…γ_p, β_1…β_p, or null if this circuit does not allow it.</summary>
    (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation);
}
