namespace QuantumRail.Quantum;

/// <summary>A bit string, variable 0 first, with its probability and its energy.</summary>
public sealed record Outcome
{
    internal Outcome(string bits, double probability, double energy)
    {
        Bits = bits;
        Probability = probability;
        Energy = energy;
    }

    /// <summary>The string of 0s and 1s.</summary>
    public string Bits { get; }

    /// <summary>Its probability, or its frequency among the shots.</summary>
    public double Probability { get; }

    /// <summary>Its energy, offset included.</summary>
    public double Energy { get; }
}
