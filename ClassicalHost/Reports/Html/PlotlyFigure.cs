using System.Text.Json.Nodes;

namespace QuantumRail.Reports;

/// <summary>Describes a figure to Plotly, which draws it in the browser with hover and zoom.</summary>
internal static class PlotlyFigure
{
    private const double MillisecondsInMinute = 60_000;

    /// <summary>Plotly marks an axis about this often at most, so on a longer one its own steps are whole.</summary>
    private const int MostTicks = 10;

    private static readonly string[] Dashes = ["solid", "7px,4px", "2px,3px", "dashdot", "longdash"];
    private static readonly string[] Markers = ["circle", "square", "triangle-up", "diamond", "x"];

    public static JsonObject Of(Figure figure)
    {
        double unit = figure.X.IsClock ? MillisecondsInMinute : 1;
        IEnumerable<Point> points = figure.Series.SelectMany(series => series.Points);
        return new JsonObject
        {
            ["data"] = new JsonArray([
                .. figure.HeatMap is { } map ? [Trace(map)] : (JsonObject[])[],
                .. figure.Series.Select(series => Trace(series, unit)),
            ]),
            ["layout"] = new JsonObject
            {
                ["title"] = new JsonObject
                {
                    ["text"] = Plain(figure.Title),
                    ["font"] = new JsonObject { ["size"] = 15 },
                },
                ["height"] = figure.Height + 40,
                ["font"] = new JsonObject { ["family"] = "Helvetica, Arial, sans-serif", ["size"] = 13 },
                ["margin"] = new JsonObject
                {
                    ["t"] = 48,
                    ["b"] = 50,
                    ["l"] = 60,
                    ["r"] = 20,
                },
                ["xaxis"] = Of(figure.X, unit, points.Select(point => point.X)),
                ["yaxis"] = Of(figure.Y, 1, points.SelectMany(point => (double[])[point.Base, point.Y])),
                ["barmode"] = "overlay",
                ["hovermode"] = "closest",
                ["showlegend"] = figure.Series.Count > 0,
                ["legend"] = new JsonObject
                {
                    ["orientation"] = "h",
                    ["yref"] = "container",
                    ["y"] = 0,
                    ["yanchor"] = "bottom",
                    ["x"] = 0.5,
                    ["xanchor"] = "center",
                },
                ["annotations"] = JsonFile.List(figure.Labels, label => new JsonObject
                {
                    ["x"] = label.X * unit,
                    ["y"] = label.Y,
                    ["text"] = Plain(label.Text),
                    ["textangle"] = -90,
                    ["showarrow"] = false,
                    ["yanchor"] = label.Up ? "bottom" : "top",
                    ["font"] = new JsonObject { ["size"] = 11 },
                }),
            },
        };
    }

    /// <summary>Plotly reads a little HTML in its text, so that is escaped, and only our own line breaks are left.</summary>
    private static string Plain(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\n", "<br>");

    private static JsonArray Numbers(IEnumerable<double> values) =>
        JsonFile.List(values, value => double.IsFinite(value) ? value : null);

    private static JsonObject Of(Axis axis, double unit, IEnumerable<double> values)
    {
        var json = new JsonObject
        {
            ["title"] = new JsonObject { ["text"] = axis.Title },
            ["type"] =
                axis.IsClock ? "date"
                : axis.IsLogarithmic ? "log"
                : "linear",
            ["automargin"] = true,
            ["zeroline"] = false,
            ["exponentformat"] = "power",
            ["gridcolor"] = "#E4E4E4",
        };
        if (axis.Range is var (start, end))
        {
            json["range"] = Numbers([start * unit, end * unit]);
        }

        if (axis.IsWhole && !axis.IsLogarithmic && Extent(axis, values) < MostTicks)
        {
            json["dtick"] = 1;
        }

        if (axis.Ticks is { } ticks)
        {
            (json["tickvals"], json["ticktext"]) = (
                Numbers(ticks.Select(tick => tick.Value)),
                JsonFile.List(ticks.Select(tick => Plain(tick.Name)))
            );
        }

        if (axis.IsClock)
        {
            json["tickformatstops"] = new JsonArray(
                new JsonObject { ["dtickrange"] = new JsonArray(null, MillisecondsInMinute - 1), ["value"] = "%H:%M:%S" },
                new JsonObject { ["dtickrange"] = new JsonArray(MillisecondsInMinute - 1, null), ["value"] = "%H:%M" }
            );
        }

        return json;
    }

    private static double Extent(Axis axis, IEnumerable<double> values)
    {
        double[] shown = axis.Range is var (start, end) ? [start, end] : [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        return shown.Max() - shown.Min();
    }

    private static JsonObject Trace(Series series, double unit)
    {
        (Pen pen, IReadOnlyList<Point> points) = (series.Pen, series.Points);
        var trace = new JsonObject
        {
            ["type"] = series.Mark == Mark.Bars ? "bar" : "scatter",
            ["name"] = Plain(series.Name),
            ["x"] = Numbers(points.Select(point => point.X * unit)),
            ["y"] = Numbers(points.Select(point => point.Y - point.Base)),
            ["hovertext"] = JsonFile.List(points.Select(point => Plain(point.Detail ?? ""))),
            ["hoverinfo"] = points.Any(point => point.Detail is not null) ? "text" : "x+y+name",
            ["marker"] = new JsonObject
            {
                ["color"] = pen.Color,
                ["symbol"] = Markers[pen.Pattern],
                ["size"] = 4 + 2 * pen.Width,
            },
        };
        if (series.Mark == Mark.Bars)
        {
            (trace["base"], trace["width"]) = (Numbers(points.Select(point => point.Base)), series.BarWidth);
        }
        else
        {
            trace["mode"] = series.Mark switch
            {
                Mark.Line => "lines",
                Mark.Points => "markers",
                _ => "lines+markers",
            };
            trace["line"] = new JsonObject
            {
                ["color"] = pen.Color,
                ["width"] = pen.Width,
                ["dash"] = Dashes[pen.Pattern],
            };
        }

        if (points.Any(point => point.Error > 0))
        {
            trace["error_y"] = new JsonObject
            {
                ["array"] = Numbers(points.Select(point => point.Error)),
                ["thickness"] = 1.2,
                ["width"] = 0,
            };
        }

        return trace;
    }

    private static JsonObject Trace(HeatMap map)
    {
        (int columns, int rows, (double low, double high)) = (map.Values.GetLength(0), map.Values.GetLength(1), map.Range);
        string[] colors = map.Colors;
        return new JsonObject
        {
            ["type"] = "heatmap",
            ["x0"] = map.X.First,
            ["dx"] = columns > 1 ? (map.X.Last - map.X.First) / (columns - 1) : 1,
            ["y0"] = map.Y.First,
            ["dy"] = rows > 1 ? (map.Y.Last - map.Y.First) / (rows - 1) : 1,
            ["z"] = JsonFile.List(Enumerable.Range(0, rows), row =>
                Numbers(Enumerable.Range(0, columns).Select(column => map.Values[column, row]))
            ),
            ["zmin"] = low,
            ["zmax"] = high,
            ["colorscale"] = JsonFile.List(colors.Index(), stop => new JsonArray(stop.Index / (colors.Length - 1.0), stop.Item)),
            ["colorbar"] = new JsonObject
            {
                ["title"] = new JsonObject { ["text"] = map.Title, ["side"] = "top" },
            },
            ["hoverinfo"] = "x+y+z",
        };
    }
}
