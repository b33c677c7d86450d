namespace QuantumRail.Quantum;

/// <summary>The probability of each Pauli error, on each qubit of each gate and measurement.</summary>
public sealed record PauliNoise
{
    /// <summary>Decimals that add up to 1, such as 0.33, 0.56 and 0.11, may add up to a little more as doubles.</summary>
    private const double RoundingError = 1e-15;

    /// <summary>Creates the noise model.</summary>
    /// <exception cref="InputException">A probability is negative, or they add up to more than 1.</exception>
    public PauliNoise(double x, double y, double z)
    {
        X = Require.Option(x, 0, 1, "Noise");
        Y = Require.Option(y, 0, 1, "Noise");
        Z = Require.Option(z, 0, 1, "Noise");
        if (x + y + z > 1 + RoundingError)
        {
            throw new InputException($"the sum of the noise probabilities must be from 0 to 1, not {(x + y + z).Text()}");
        }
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

    /// <summary>X, Y and Z for a simulator that allows no rounding error: added up in that order, they are at most 1.</summary>
    internal double[] Rates()
    {
        double y = Math.Min(Y, 1 - X);
        return [X, y, Math.Min(Z, 1 - (X + y))];
    }
}
