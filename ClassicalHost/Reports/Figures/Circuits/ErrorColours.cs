using System.Xml.Linq;

namespace QuantumRail.Reports;

/// <summary>Colours for error rates, the darker the worse. The scale is the same for every chip.</summary>
internal static class ErrorColours
{
    private const int KeyWidth = 92;
    private const int SwatchSize = 12;

    private static readonly (double Below, string Label, string Colour)[] Bands =
    [
        (0.003, "below 0.3%", "#F5E27A"),
        (0.006, "to 0.6%", "#F6BE4B"),
        (0.012, "to 1.2%", "#F08C32"),
        (0.025, "to 2.5%", "#DC4F2B"),
        (0.05, "to 5%", "#A81E3C"),
        (double.PositiveInfinity, "worse", "#551046"),
    ];

    public static string Of(double error) => Array.Find(Bands, band => error < band.Below).Colour;

    /// <summary>A row of labelled swatches.</summary>
    public static IEnumerable<XElement> Key(int left, int baseline)
    {
        foreach ((int index, (_, string label, string colour)) in Bands.Index())
        {
            int x = left + index * KeyWidth + SwatchSize / 2;
            yield return SvgShapes.Box(x, baseline - SwatchSize / 3, SwatchSize, SwatchSize, colour);
            yield return SvgShapes.Text(x + SwatchSize, baseline, label, ("text-anchor", "start"));
        }
    }
}
