using System.Net;
using System.Text;

namespace QuantumRail.Reports;

/// <summary>A report as one HTML file that needs no network. All text goes in through this class, and is escaped here.</summary>
internal sealed class HtmlPage(string title)
{
    public const string FileName = "report.html";

    private readonly StringBuilder body = new();

    public HtmlPage Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    public HtmlPage Text(params IEnumerable<string> paragraphs) =>
        Add(string.Concat(paragraphs.Select(text => $"<p>{Escape(text)}</p>")));

    public HtmlPage Table(Table table)
    {
        string Cell(string tag, int column, string text) =>
            $"<{tag}{(table.IsNumeric(column) ? " class=\"number\"" : "")}>{Escape(text)}</{tag}>";
        return Add(
            $"<div class=\"scroll\"><table><thead><tr>{string.Concat(table.Columns.Select((name, column) => Cell("th", column, name)))}</tr></thead><tbody>\n"
                + string.Concat(
                    table.Rows.Select(row =>
                        $"<tr>{string.Concat(row.Select((cell, column) => Cell("td", column, cell.ToString())))}</tr>\n"
                    )
                )
                + "</tbody></table></div>"
        );
    }

    /// <summary>The default JSON encoder escapes &lt;, so no text can end the script element.</summary>
    public HtmlPage Figure(string name, Figure figure) =>
        Add(
            $"<figure{(figure.HeatMap is null ? "" : $" style=\"max-width: {figure.Width}px\"")}><div id=\"{Escape(name)}\" role=\"img\" aria-label=\"{Escape(figure.Title)}\"></div>"
                + $"<script type=\"application/json\">{PlotlyFigure.Of(figure).ToJsonString()}</script></figure>"
        );

    public HtmlPage Circuit(Quantum.Circuit circuit) => Add($"<div class=\"scroll\">{circuit.ToSvg()}</div>");

    public override string ToString() =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            {body}<script>{Resource("plotly.js")}</script>
            <script>{Resource("report.js")}</script>
            </body>
            </html>

            """;

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Resource(string name) => Embedded.Text<HtmlPage>(name);

    private HtmlPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
