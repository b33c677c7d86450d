namespace QuantumRail.Reports;

/// <summary>
/// Round places to mark on clock axes and logarithmic ones. On a linear axis, both OxyPlot and Plotly step by 1, 2 or 5 times a
/// power of ten without help.
/// </summary>
internal static class RoundTicks
{
    private const int MinutesInDay = 1440;

    /// <summary>Four decades at three ticks each. On a longer axis their numbers would touch.</summary>
    private const int MostLogarithmicTicks = 13;

    private const int MostEvenSteps = 6;

    private static readonly double[] RoundFactors = [1, 2, 5];

    /// <summary>In minutes. Each divides an hour or a day.</summary>
    private static readonly double[] ClockSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];

    /// <summary>The shortest round number of minutes that covers a span in no more than the given number of steps.</summary>
    public static double ClockStep(double minutes, int mostSteps)
    {
        double shortest = minutes / mostSteps;
        double wholeDays = MinutesInDay * Math.Ceiling(shortest / MinutesInDay);
        return ClockSteps.FirstOrDefault(step => step >= shortest, wholeDays);
    }

    /// <summary>1, 2, 5, 10, 20 and so on. A long axis gets only powers of ten, and a very short one gets even steps.</summary>
    public static double[] Logarithmic(double low, double high)
    {
        bool isRange = 0 < low && low < high && double.IsFinite(high);
        if (!isRange)
        {
            return [];
        }

        double[] ticks = PowersOfTenTimes(RoundFactors, low, high);
        if (ticks.Length > MostLogarithmicTicks)
        {
            return PowersOfTenTimes([1], low, high);
        }

        return ticks.Length >= 2 ? ticks : EvenSteps(low, high);
    }

    /// <summary>A tick's number, to few enough digits that 3 × 0.1 reads as 0.3.</summary>
    public static string Name(double tick) => tick.Significant(12);

    private static double[] PowersOfTenTimes(double[] factors, double low, double high)
    {
        var values = new List<double>();
        for (double exponent = Math.Floor(Math.Log10(low)); exponent <= Math.Log10(high); exponent++)
        {
            double power = Math.Pow(10, exponent);
            values.AddRange(factors.Select(factor => factor * power));
        }

        return [.. values.Where(value => low <= value && value <= high)];
    }

    private static double[] EvenSteps(double low, double high)
    {
        double shortest = (high - low) / MostEvenSteps;
        double step = PowersOfTenTimes(RoundFactors, shortest, 10 * shortest)[0];
        double first = Math.Ceiling(low / step);
        IEnumerable<double> multiples = Enumerable.Range(0, MostEvenSteps + 1).Select(k => (first + k) * step);
        return [.. multiples.Where(value => value <= high)];
    }
}
