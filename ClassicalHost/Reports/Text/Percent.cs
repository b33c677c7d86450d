namespace QuantumRail.Reports;

/// <summary>Probabilities in prose.</summary>
internal static class Percent
{
    /// <summary>Below this a probability is rounding error of the simulation.</summary>
    private const double Negligible = 1e-15;

    /// <summary>To two significant digits: "43%", "0.051%".</summary>
    public static string Of(double probability)
    {
        double percent = probability < Negligible ? 0 : 100 * probability;
        return percent >= 10 ? $"{percent.Rounded(0)}%" : $"{percent.Significant(2)}%";
    }
}
