using System.Xml.Linq;

namespace QuantumRail.Reports;

/// <summary>Draws small multiples: several figures of one width in one SVG, from top to bottom.</summary>
internal static class SvgStack
{
    public static string Draw(IReadOnlyList<Figure> figures)
    {
        XElement picture = SvgShapes.Picture(figures[0].Width, figures.Sum(figure => figure.Height));
        int top = 0;
        foreach ((int index, Figure figure) in figures.Index())
        {
            var panel = XElement.Parse(SvgFigure.Draw(figure));
            panel.SetAttributeValue("y", top);
            panel.SetAttributeValue("text-anchor", "start");
            PrefixIds(panel, $"panel{index}-");
            picture.Add(panel);
            top += figure.Height;
        }

        return picture.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    /// <summary>OxyPlot numbers the clip paths of each drawing afresh, and a document may have an id only once.</summary>
    private static void PrefixIds(XElement panel, string prefix)
    {
        foreach (XAttribute id in panel.Descendants().Attributes("id"))
        {
            id.Value = prefix + id.Value;
        }

        foreach (XAttribute reference in panel.Descendants().Attributes("clip-path"))
        {
            reference.Value = reference.Value.Replace("url(#", $"url(#{prefix}");
        }
    }
}
