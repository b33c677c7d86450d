namespace QuantumRail.Quantum;

/// <summary>The probability of each Pauli error, on each qubit of each gate and measurement.</summary>
public sealed record PauliNoise
{
    /// <summary>Creates the noise model.</summary>
    /// <exception cref="InputException">A probability is negative, or they add up to more than 1.</exception>
    public PauliNoise(double x, double y, double z)
    {
        X = Require.Option(x, 0, 1, "Noise");
        Y = Require.Option(y, 0, 1, "Noise");
        Z = Require.Option(z, 0, 1, "Noise");
        Require.Range(x + y + z, 0, 1, "the sum of the noise probabilities");
    }

    /// <summary>The probability of a bit flip.</summary>
    public double X { get; }

    /// <summary>The probability of a bit flip and a phase flip together.</summary>
    public double Y { get; }

    /// <summary>The probability of a phase flip.</summary>
    public double Z { get; }

    /// <summary>An error with the given probability, equally likely to be X, Y or Z.</summary>
    public static PauliNoise Depolarizing(double probability)
    {
        double each = Require.Option(probability, 0, 1, "Noise") / 3;
        return new PauliNoise(each, each, each);
    }
}
