namespace QuantumRail.Reports;

/// <summary>Values on a regular grid, by column and row, with the centres of its first and last cells.</summary>
/// <param name="Title">What the colour shows.</param>
/// <param name="X">The first and last column.</param>
/// <param name="Y">The first and last row.</param>
/// <param name="Values">By column, then row.</param>
/// <param name="Diverging">Whether zero is white, with a colour for each sign.</param>
internal sealed record HeatMap(
    string Title,
    (double First, double Last) X,
    (double First, double Last) Y,
    double[,] Values,
    bool Diverging
)
{
    private const int StepsFromZero = 127;

    /// <summary>
    /// Evenly spaced colours: viridis, or blue through white to vermilion. The latter deepens as the cube root, so that a weight
    /// of 2 shows beside a penalty of 400.
    /// </summary>
    public string[] Colors =>
        Diverging
            ? [.. Enumerable.Range(-StepsFromZero, 2 * StepsFromZero + 1).Select(step => Tint((double)step / StepsFromZero))]
            : ["#440154", "#3B528B", "#21918C", "#5EC962", "#FDE725"];

    public (double Low, double High) Range
    {
        get
        {
            (double low, double high) = (Values.Cast<double>().Min(), Values.Cast<double>().Max());
            double reach = Math.Max(-low, high) is > 0 and var largest ? largest : 1;
            return Diverging ? (-reach, reach) : (low, Math.Max(high, low + 1e-9 * reach));
        }
    }

    private static string Tint(double share) =>
        "#"
        + Convert.ToHexString([
            .. Convert
                .FromHexString((share < 0 ? Pen.Blue : Pen.Vermilion)[1..])
                .Select(channel => (byte)Math.Round(double.Lerp(255, channel, Math.Cbrt(Math.Abs(share))))),
        ]);
}
