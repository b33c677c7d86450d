namespace QuantumRail.Optimization;

/// <summary>A row of unentangled qubits, each cos θ·|0⟩ + sin θ·|1⟩. They start in equal superposition.</summary>
internal sealed class QuantumChromosome
{
    /// <summary>No qubit is rotated all the way, so that about this many in a measurement still come out the other way.</summary>
    private const double StrayBits = 2;

    /// <summary>In a short chromosome, the chance that a qubit comes out the other way is held to this.</summary>
    private const double MostStrayChance = 0.25;

    private readonly Qubit[] qubits;

    // The cosine and sine of the rotation gate's angle, and the state nearest to |1⟩ that a qubit may reach.
    private readonly double cos;
    private readonly double sin;
    private readonly Qubit nearestToOne;

    /// <param name="length">The number of qubits.</param>
    /// <param name="angle">The angle of a rotation gate, in radians.</param>
    public QuantumChromosome(int length, double angle)
    {
        qubits = new Qubit[length];
        Array.Fill(qubits, Qubit.At(Math.PI / 4));
        cos = Math.Cos(angle);
        sin = Math.Sin(angle);
        double strayChance = Math.Min(StrayBits / length, MostStrayChance);
        nearestToOne = Qubit.At(Math.Asin(Math.Sqrt(strayChance))).Flipped;
    }

    /// <summary>Draws a string. Unlike a real measurement, this leaves the qubits as they are.</summary>
    public bool[] Measure(SeededRandom random)
    {
        var bits = new bool[qubits.Length];
        for (int k = 0; k < bits.Length; k++)
        {
            bits[k] = random.Chance(qubits[k].One * qubits[k].One);
        }

        return bits;
    }

    /// <summary>Applies a rotation gate to each qubit, which makes the target string likelier.</summary>
    public void RotateTowards(bool[] target)
    {
        for (int k = 0; k < qubits.Length; k++)
        {
            qubits[k] = target[k] ? TowardsOne(qubits[k]) : TowardsOne(qubits[k].Flipped).Flipped;
        }
    }

    /// <summary>With the given chance, applies a Pauli X gate to one random qubit.</summary>
    public void Mutate(double chance, SeededRandom random)
    {
        if (qubits.Length > 0 && random.Chance(chance))
        {
            int k = random.Next(qubits.Length);
            qubits[k] = qubits[k].Flipped;
        }
    }

    private Qubit TowardsOne(Qubit qubit)
    {
        var rotated = new Qubit(cos * qubit.Zero - sin * qubit.One, sin * qubit.Zero + cos * qubit.One);
        return rotated.Zero < nearestToOne.Zero ? nearestToOne : rotated;
    }

    /// <summary>The amplitudes of |0⟩ and |1⟩.</summary>
    private readonly record struct Qubit(double Zero, double One)
    {
        /// <summary>After a Pauli X gate.</summary>
        public Qubit Flipped => new(One, Zero);

        public static Qubit At(double angle) => new(Math.Cos(angle), Math.Sin(angle));
    }
}
