namespace QuantumRail.Reports;

/// <summary>Values on a regular grid, shown as colours.</summary>
/// <param name="Title">What the colour shows.</param>
/// <param name="X">The centres of the first and the last column.</param>
/// <param name="Y">The centres of the first and the last row.</param>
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
    /// <summary>With white, the two signs then have 255 shades: as many as one channel of a colour can tell apart.</summary>
    private const int ShadesOfOneSign = 127;

    /// <summary>A colour scale needs two different ends, even if all values are equal. This is a share of their size.</summary>
    private const double NarrowestRange = 1e-9;

    private static readonly string[] Viridis = ["#440154", "#3B528B", "#21918C", "#5EC962", "#FDE725"];

    public int Columns => Values.GetLength(0);

    public int Rows => Values.GetLength(1);

    /// <summary>Colours that are evenly spaced over <see cref="Range"/>.</summary>
    public string[] Colors => Diverging ? BlueThroughWhiteToVermilion() : Viridis;

    /// <summary>The values at the two ends of the colour scale.</summary>
    public (double Low, double High) Range
    {
        get
        {
            double low = Values.Cast<double>().Min();
            double high = Values.Cast<double>().Max();
            double largest = Math.Max(Math.Abs(low), Math.Abs(high));
            if (largest == 0)
            {
                largest = 1;
            }

            return Diverging ? (-largest, largest) : (low, Math.Max(high, low + NarrowestRange * largest));
        }
    }

    private static string[] BlueThroughWhiteToVermilion()
    {
        IEnumerable<int> shades = Enumerable.Range(-ShadesOfOneSign, 2 * ShadesOfOneSign + 1);
        return [.. shades.Select(shade => Tint((double)shade / ShadesOfOneSign))];
    }

    /// <summary>For a share from −1 to 1. It deepens as the cube root, so a weight of 2 shows beside a penalty of 400.</summary>
    private static string Tint(double share)
    {
        string fullColor = share < 0 ? Pen.Blue : Pen.Vermilion;
        double depth = Math.Cbrt(Math.Abs(share));
        byte[] channels = Convert.FromHexString(fullColor.TrimStart('#'));
        byte[] tinted = [.. channels.Select(channel => (byte)Math.Round(double.Lerp(byte.MaxValue, channel, depth)))];
        return "#" + Convert.ToHexString(tinted);
    }
}
