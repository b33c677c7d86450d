using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace QuantumRail.Reports;

/// <summary>A report as one HTML file that needs no network. All text goes in through this class, and is escaped here.</summary>
internal sealed class HtmlPage(string title)
{
    public const string FileName = "report.html";

    /// <summary>The content security policy: the page's own scripts, styles and pictures, and nothing from outside.</summary>
    private const string NoNetwork =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private readonly StringBuilder body = new();

    public HtmlPage Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    public HtmlPage Text(params IEnumerable<string> paragraphs) =>
        Add(string.Concat(paragraphs.Select(text => $"<p>{Escape(text)}</p>")));

    public HtmlPage Table(Table table)
    {
        bool[] isNumeric = [.. Enumerable.Range(0, table.Columns.Count).Select(table.IsNumeric)];
        Add("<div class=\"scroll\"><table><thead>");
        AddRow("th", table.Columns, isNumeric);
        Add("</thead><tbody>");
        foreach (IReadOnlyList<Cell> row in table.Rows)
        {
            AddRow("td", row.Select(cell => cell.ToString()), isNumeric);
        }

        return Add("</tbody></table></div>");
    }

    public HtmlPage Figure(string name, Figure figure)
    {
        // Other figures fill the page, but the cells of a heat map would be stretched.
        Add(figure.HeatMap is null ? "<figure>" : $"<figure style=\"max-width: {figure.Width}px\">");
        AddPlot(name, figure.Title, PlotlyFigure.Of(figure));
        return Add("</figure>");
    }

    /// <summary>One figure that a slider and a play button take through several frames.</summary>
    public HtmlPage Frames(string name, string sliderLabel, IReadOnlyList<Figure> frames)
    {
        string slider = $"<input type=\"range\" min=\"0\" max=\"{frames.Count - 1}\" value=\"0\" autocomplete=\"off\">";
        Add("<figure>");
        Add($"<p class=\"player\"><button type=\"button\">Play</button><label>{Escape(sliderLabel)} {slider}</label></p>");
        AddPlot(name, frames[0].Title, PlotlyFigure.OfFrames(frames));
        return Add("</figure>");
    }

    public HtmlPage Drawing(string svg) => Add($"<div class=\"scroll\">{svg}</div>");

    public HtmlPage Circuit(Quantum.Circuit circuit)
    {
        try
        {
            return Drawing(circuit.ToSvg());
        }
        catch (InputException error) when (Quantum.CompilerFault.IsBehind(error))
        {
            return Text("There are no gates to draw.", error.Message);
        }
    }

    /// <summary>Writes the page without a second copy of its body, which can be tens of megabytes.</summary>
    public void WriteTo(TextWriter writer)
    {
        writer.Write(Opening());
        writer.Write(body);
        writer.Write(Closing());
    }

    public override string ToString() => Opening() + body + Closing();

    private string Opening() =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{NoNetwork}">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>

            """;

    private static string Closing() =>
        $"""
            <script>{Resource("plotly.js")}</script>
            <script>{Resource("report.js")}</script>
            </body>
            </html>

            """;

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Resource(string name) => Embedded.Text<HtmlPage>(name);

    /// <summary>An empty element, and beside it the JSON from which report.js draws the figure there.</summary>
    private void AddPlot(string name, string description, JsonObject plot)
    {
        Add($"<div id=\"{Escape(name)}\" role=\"img\" aria-label=\"{Escape(description)}\"></div>");

        // The default JSON encoder escapes "<", so no text can end the script element.
        body.Append("<script type=\"application/json\">").Append(plot.ToJsonString());
        Add("</script>");
    }

    private void AddRow(string tag, IEnumerable<string> cells, bool[] isNumeric)
    {
        body.Append("<tr>");
        foreach ((int column, string text) in cells.Index())
        {
            string opening = isNumeric[column] ? $"<{tag} class=\"number\">" : $"<{tag}>";
            body.Append(opening).Append(Escape(text)).Append("</").Append(tag).Append('>');
        }

        Add("</tr>");
    }

    private HtmlPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
