namespace QuantumRail.Quantum;

/// <summary>
/// A mutable, dense quadratic function of a few bits, without a constant. Energies have this form, and so has the phase of
/// any run of diagonal gates.
/// </summary>
internal sealed class QuadraticForm(int size)
{
    private readonly double[] weights = new double[size * size];

    /// <summary>The weight of z_i·z_j, the same either way round. With i = j it is the linear weight.</summary>
    public double this[int i, int j] => weights[i * size + j];

    public void Add(int i, int j, double weight)
    {
        weights[i * size + j] += weight;
        weights[j * size + i] = weights[i * size + j];
    }

    /// <summary>
    /// Adds the phase of a diagonal gate, global phase aside. A rotation takes <paramref name="angle"/> for its own, so that
    /// passing the angle's derivative gives the phase's.
    /// </summary>
    public void AddPhase(GateKind kind, int a, int b, double angle)
    {
        (double ofEach, double ofBoth) = Gate.Phases(kind, angle);
        Add(a, a, ofEach);
        if (kind is GateKind.Rzz or GateKind.Cz)
        {
            Add(b, b, ofEach);
            Add(a, b, ofBoth);
        }
    }

    /// <summary>The value where exactly the listed bits are 1. Negative entries are skipped.</summary>
    public double Value(ReadOnlySpan<int> ones)
    {
        double value = 0;
        for (int k = 0; k < ones.Length; k++)
        {
            int bit = ones[k];
            if (bit >= 0)
            {
                value += this[bit, bit] + Coupling(bit, ones[..k]);
            }
        }

        return value;
    }

    /// <summary>The sum of the weights that join one bit to the listed others. Negative entries are skipped.</summary>
    public double Coupling(int bit, ReadOnlySpan<int> others)
    {
        double sum = 0;
        foreach (int other in others)
        {
            if (other >= 0)
            {
                sum += this[bit, other];
            }
        }

        return sum;
    }
}
