using System.Xml.Linq;

namespace QuantumRail.Reports;

/// <summary>The SVG elements that a circuit is drawn with. They are XML nodes, so any text in them stays text.</summary>
internal static class SvgShapes
{
    public const int FontSize = 12;

    private const string Ink = "#333333";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>A whole picture on white. Its text is centred unless it has an anchor of its own.</summary>
    public static XElement Picture(int width, int height)
    {
        XElement picture = Element(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", $"0 0 {width} {height}"),
            ("font-family", Lettering.Font),
            ("font-size", FontSize),
            ("text-anchor", "middle")
        );
        picture.Add(Element("rect", ("width", width), ("height", height), ("fill", "white")));
        return picture;
    }

    /// <summary>An empty group, whose title a browser shows on hover.</summary>
    public static XElement Group(string title) =>
        new(Svg + "g", new XElement(Svg + "title", Spelling.ReplaceControls(title, '?')));

    public static XElement Line(int x1, int y1, int x2, int y2) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", Ink));

    public static XElement Dot(int x, int y, int radius) => Element("circle", ("cx", x), ("cy", y), ("r", radius));

    /// <summary>A rectangle with round corners, centred on (x, y).</summary>
    public static XElement Box(int x, int y, int width, int height, string fill) =>
        Element(
            "rect",
            ("x", x - width / 2),
            ("y", y - height / 2),
            ("width", width),
            ("height", height),
            ("rx", 3),
            ("fill", fill),
            ("stroke", Ink)
        );

    public static XElement Text(int x, int baseline, string text, params (string Name, object Value)[] attributes)
    {
        XElement element = Element("text", [("x", x), ("y", baseline), .. attributes]);
        element.Add(Spelling.ReplaceControls(text, '?'));
        return element;
    }

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
