using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>
/// A QUBO in spins: E = offset + Σ h_j s_j + Σ J_ij s_i s_j, where s = 1 − 2z is the eigenvalue of Pauli Z, so bit 0 is spin +1.
/// </summary>
public sealed class Ising
{
    internal Ising(Qubo qubo)
    {
        var fields = new double[qubo.Variables];
        var couplings = new List<Term>();
        Offset = qubo.Offset;
        foreach ((int i, int j, double weight) in qubo.Terms)
        {
            // z_i·z_j = (1 − s_i − s_j + s_i·s_j)/4, and s_i·s_i = 1.
            fields[i] -= weight / 4;
            fields[j] -= weight / 4;
            if (i == j)
            {
                Offset += weight / 2;
            }
            else
            {
                Offset += weight / 4;
                couplings.Add(new Term(i, j, weight / 4));
            }
        }

        Fields = [.. fields];
        Couplings = [.. couplings];
    }

    /// <summary>The constant, which is the mean energy over all strings.</summary>
    public double Offset { get; }

    /// <summary>h_j for each variable.</summary>
    public ImmutableArray<double> Fields { get; }

    /// <summary>J_ij for each coupled pair, with I &lt; J.</summary>
    public ImmutableArray<Term> Couplings { get; }
}
