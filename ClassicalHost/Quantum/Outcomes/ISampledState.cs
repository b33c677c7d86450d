namespace QuantumRail.Quantum;

/// <summary>A state with too many strings to list, which can still be sampled and asked about one string.</summary>
internal interface ISampledState
{
    /// <summary>The probability of a string, with one bit for each variable.</summary>
    double Probability(bool[] bits);

    /// <summary>Draws strings independently.</summary>
    IReadOnlyList<string> Sample(int shots, SeededRandom random);
}
