using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// What guides a step of the <see cref="Recursion"/>: a distribution that favours low energies, seen digit by digit.
/// </summary>
internal interface IDigitChances
{
    /// <summary>The chance of each value of a digit.</summary>
    double[] Of(int digit);

    /// <summary>The chance of each pair of values of two coupled digits, the first digit's by row.</summary>
    double[,] Of(Observable coupling);
}
