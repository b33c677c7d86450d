namespace QuantumRail.Quantum;

/// <summary>A bit string, variable 0 first, with its probability and its energy.</summary>
public sealed record Outcome
{
    internal Outcome(Qubo qubo, bool[] bits, double probability)
    {
        Bits = BitString.Of(bits);
        Probability = probability;
        Energy = qubo.Energy(bits);
        IsValid = qubo.IsValid(bits);
    }

    /// <summary>The string of 0s and 1s.</summary>
    public string Bits { get; }

    /// <summary>Its probability, or its frequency among the shots.</summary>
    public double Probability { get; }

    /// <summary>Its energy, offset included.</summary>
    public double Energy { get; }

    /// <summary>Whether it meets all of the QUBO's constraints.</summary>
    public bool IsValid { get; }
}
