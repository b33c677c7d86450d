namespace QuantumRail.Quantum;

/// <summary>The figures of the valid strings alone. All but the share are null if none is valid, or if not known.</summary>
public sealed class Postselection
{
    internal Postselection(Quality quality)
    {
        Kept = quality.ValidProbability;
        if (Kept > 0)
        {
            Expectation = quality.MeanOfValid;
            OptimumProbability = quality.OptimumProbability / Kept;
            ApproximationRatio = quality.Ratio / Kept;
        }
    }

    /// <summary>The share of the shots, or of the probability, that is valid.</summary>
    public double Kept { get; }

    /// <summary>The mean energy.</summary>
    public double? Expectation { get; }

    /// <summary>The probability of the optimum.</summary>
    public double? OptimumProbability { get; }

    /// <summary>The approximation ratio.</summary>
    public double? ApproximationRatio { get; }
}
