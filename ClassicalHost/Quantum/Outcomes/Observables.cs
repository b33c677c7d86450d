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
        int variables = outcomes.Qubo.Variables;
        (int I, int J)[] couplings = [.. outcomes.Qubo.Terms.Where(term => term.I != term.J).Select(term => (term.I, term.J))];
        double[] chances = outcomes.Chances([.. Enumerable.Range(0, variables).Select(j => (j, j)), .. couplings], cancellation);

        // Z = 1 − 2z. Rounding may take a value just past its range.
        double Correlation((int I, int J) pair, int index) =>
            Math.Clamp(1 - 2 * chances[pair.I] - 2 * chances[pair.J] + 4 * chances[variables + index], -1, 1);
        return new Observables(
            [.. chances[..variables].Select(chance => Math.Clamp(chance, 0, 1))],
            [.. couplings.Select((pair, index) => (pair.I, pair.J, Correlation(pair, index)))]
        );
    }
}
