namespace QuantumRail.Quantum;

/// <summary>A state with too many strings to list, which can still be sampled and asked about one string.</summary>
public interface ISampledState
{
    /// <summary>The probability of a string of 0s and 1s, variable 0 first.</summary>
    double Probability(string bits);

    /// <summary>Draws strings independently. One seed gives one list.</summary>
    IReadOnlyList<string> Sample(int shots, long seed);

    /// <inheritdoc cref="JointChances"/>
    double[] Chances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation);
}
