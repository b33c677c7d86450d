namespace QuantumRail.Quantum;

/// <summary>What the adjoint method differentiates: the mean of some terms or, given η, their Gibbs objective.</summary>
internal sealed class StateObjective(IReadOnlyList<Term> terms, double? eta)
{
    private readonly double? eta = Require.Option(eta, 0, BoltzmannSum.LargestEta, nameof(eta));

    /// <summary>What a QUBO's offset adds to the value.</summary>
    public double OfOffset(Qubo qubo) => (eta ?? 1) * qubo.Offset;

    /// <summary>Returns the value on a final state, and writes its derivative by ⟨ψ| to the costate, at an offset.</summary>
    public double Start(StateBlock state, AmplitudeBuffer costate, long costateOffset) =>
        eta is { } known ? state.Gibbs(terms, known, costate, costateOffset) : state.Expectation(terms, costate, costateOffset);
}
