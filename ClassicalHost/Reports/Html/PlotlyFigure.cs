using System.Text.Json.Nodes;

namespace QuantumRail.Reports;

/// <summary>Describes a figure to Plotly, which draws it in the browser with hover and zoom.</summary>
internal static class PlotlyFigure
{
    /// <summary>Plotly's title and legend take this many more pixels than those of the SVG.</summary>
    private const int ExtraHeight = 40;

    public static JsonObject Of(Figure figure) => new() { ["data"] = Traces(figure), ["layout"] = Layout(figure) };

    /// <summary>
    /// The first of some figures, with what report.js needs to turn it into each of them. They may differ in their titles, and in
    /// each line's opacity, width and text on hover, which is the same all along the line.
    /// </summary>
    public static JsonObject OfFrames(IReadOnlyList<Figure> frames)
    {
        JsonObject figure = Of(frames[0]);
        figure["steps"] = JsonFile.List(frames, Step);
        return figure;
    }

    private static JsonObject Step(Figure frame) =>
        new()
        {
            ["caption"] = frame.Title,
            ["title"] = PlotlyValues.Text(frame.Title),
            ["opacities"] = PlotlyValues.Numbers(frame.Series.Select(series => series.Pen.Opacity)),
            ["widths"] = PlotlyValues.Numbers(frame.Series.Select(series => series.Pen.Width)),
            ["details"] = JsonFile.List(frame.Series.Select(series => PlotlyValues.Text(series.Points[0].Detail ?? ""))),
        };

    private static JsonArray Traces(Figure figure)
    {
        var traces = new JsonArray();
        if (figure.HeatMap is { } map)
        {
            traces.Add(PlotlyTraces.Of(map));
        }

        foreach (Series series in figure.Series)
        {
            traces.Add(PlotlyTraces.Of(series, figure.X));
        }

        return traces;
    }

    private static JsonObject Layout(Figure figure)
    {
        IEnumerable<Point> points = figure.Series.SelectMany(series => series.Points);
        IEnumerable<double> heights = points.Select(point => point.Y).Concat(points.Select(point => point.Base));
        List<Label> labels = LabelLayout.Arrange(figure.Labels, figure.X, Figure.PlotWidthOnPage(figure.Width));
        return new JsonObject
        {
            ["title"] = new JsonObject
            {
                ["text"] = PlotlyValues.Text(figure.Title),
                ["font"] = new JsonObject { ["size"] = Lettering.TitleFontSize },
            },
            ["height"] = figure.Height + ExtraHeight,
            ["font"] = new JsonObject { ["family"] = Lettering.Font, ["size"] = Lettering.FontSize },
            ["margin"] = Margins(),
            ["xaxis"] = PlotlyAxes.Of(figure.X, points.Select(point => point.X)),
            ["yaxis"] = PlotlyAxes.Of(figure.Y, heights),
            ["barmode"] = "overlay",
            ["hovermode"] = "closest",
            ["showlegend"] = figure.Series.Count > 0,
            ["legend"] = LegendAlongTheBottom(),
            ["annotations"] = JsonFile.List(labels, label => Annotation(label, figure.X)),
        };
    }

    private static JsonObject Margins() =>
        new()
        {
            ["t"] = 48,
            ["b"] = 50,
            ["l"] = 60,
            ["r"] = 20,
        };

    private static JsonObject LegendAlongTheBottom() =>
        new()
        {
            ["orientation"] = "h",
            ["traceorder"] = "normal",
            ["yref"] = "container",
            ["y"] = 0,
            ["yanchor"] = "bottom",
            ["x"] = 0.5,
            ["xanchor"] = "center",
        };

    private static JsonObject Annotation(Label label, Axis across) =>
        new()
        {
            ["x"] = PlotlyValues.Along(across, label.X),
            ["xshift"] = label.Shift,
            ["y"] = label.Y,
            ["yanchor"] = label.IsAbove ? "bottom" : "top",
            ["text"] = PlotlyValues.Text(label.Text),
            ["textangle"] = -90,
            ["showarrow"] = false,
            ["borderpad"] = 0,
            ["font"] = new JsonObject { ["size"] = Label.FontSize, ["color"] = Pen.Black },
        };
}
