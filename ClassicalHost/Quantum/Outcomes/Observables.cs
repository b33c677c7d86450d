namespace QuantumRail.Quantum;

/// <summary>For each pair of variables, the chance that both are 1. A variable may be paired with itself.</summary>
public delegate double[] JointChances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation);

/// <summary>What each variable does in a state, and each two that the QUBO couples. Immutable.</summary>
public sealed class Observables
{
    private Observables(double[] marginals, (int, int, double)[] correlations)
    {
        Marginals = marginals.AsReadOnly();
        Correlations = correlations.AsReadOnly();
    }

    /// <summary>Each variable's chance of a 1.</summary>
    public IReadOnlyList<double> Marginals { get; }

    /// <summary>⟨Z_I·Z_J⟩ for each coupling, in the order of the QUBO's terms. Z is +1 for a 0, and −1 for a 1.</summary>
    public IReadOnlyList<(int I, int J, double Value)> Correlations { get; }

    internal static Observables Of(Distribution outcomes, CancellationToken cancellation)
    {
        // Rounding may take a value just past its range.
        Observables exact = Of(outcomes.Qubo, outcomes.Chances(PairsOf(outcomes.Qubo), cancellation));
        return new Observables(
            [.. exact.Marginals.Select(chance => Math.Clamp(chance, 0, 1))],
            [.. exact.Correlations.Select(pair => pair with { Value = Math.Clamp(pair.Value, -1, 1) })]
        );
    }

    /// <summary>Each variable with itself, and then each coupled pair.</summary>
    internal static (int I, int J)[] PairsOf(Qubo qubo) =>
        [
            .. Enumerable.Range(0, qubo.Variables).Select(j => (j, j)),
            .. qubo.Terms.Where(term => term.I != term.J).Select(term => (term.I, term.J)),
        ];

    /// <summary>From the chance that both are 1, for each of <see cref="PairsOf"/>.</summary>
    internal static Observables Of(Qubo qubo, double[] chances)
    {
        // Z = 1 − 2z.
        (int, int, double) Correlation((int I, int J) pair, double both) =>
            (pair.I, pair.J, 1 - 2 * chances[pair.I] - 2 * chances[pair.J] + 4 * both);
        return new Observables(chances[..qubo.Variables], [.. PairsOf(qubo).Zip(chances, Correlation).Skip(qubo.Variables)]);
    }
}
