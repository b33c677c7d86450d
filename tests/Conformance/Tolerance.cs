namespace QuantumRail.Conformance;

/// <summary>How far a backend's figure may lie from the true one.</summary>
internal static class Tolerance
{
    public const double Exact = 1e-9;

    /// <summary>Wider than <see cref="Exact"/>, since the expected gradient comes from central differences.</summary>
    public const double Gradient = 1e-5;

    /// <summary>The most that one comparison may fail a correct sampler by chance. The suite makes about 20,000.</summary>
    private const double FalseAlarm = 1e-10;

    /// <summary>A smaller probability is the rounding error of zero, and no number of shots may show that outcome.</summary>
    private const double Impossible = 1e-24;

    /// <summary>A backend's fidelity is an estimate, so it is allowed this multiple of the error that follows from it.</summary>
    private const double MarginOfFidelity = 2;

    public static double OfMeanEnergy(TextbookState state, Distribution outcomes)
    {
        double range = state.Energies.Max() - state.Energies.Min();
        double ofShots = outcomes.Shots is { } shots ? SamplingError(state.EnergyVariance(), range, shots) : 0;
        return Exact + ofShots + range * OfTruncation(outcomes);
    }

    /// <summary>At fidelity F no probability is out by more than the trace distance, √(1 − F).</summary>
    public static double OfTruncation(Distribution outcomes) =>
        MarginOfFidelity * Math.Sqrt(1 - (outcomes.Truncation?.Fidelity ?? 1));

    public static void CheckProbability(double expected, double actual, int? shots, string outcome, double ofTruncation = 0)
    {
        double tolerance = Exact + ofTruncation;
        if (shots is not null && expected > Impossible)
        {
            double variance = Math.Max(0, expected * (1 - expected));
            tolerance += SamplingError(variance, range: 1, shots.Value);
        }

        Check(expected, actual, tolerance, $"{outcome}: the probability");
    }

    public static void Check(double expected, double actual, double tolerance, string what)
    {
        bool isClose = Math.Abs(actual - expected) <= tolerance;
        if (!isClose)
        {
            Assert.Fail(FormattableString.Invariant($"{what} is {actual}, and should be {expected} ± {tolerance:G2}."));
        }
    }

    /// <summary>Bernstein's bound on the error of a mean of shots. Unlike a normal bound, it holds for rare events.</summary>
    private static double SamplingError(double variance, double range, int shots)
    {
        double logOdds = Math.Log(2 / FalseAlarm);
        return Math.Sqrt(2 * variance * logOdds / shots) + 2 * range * logOdds / (3.0 * shots);
    }
}
