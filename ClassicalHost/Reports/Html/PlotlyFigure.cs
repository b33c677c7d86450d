using System.Text.Json.Nodes;

namespace QuantumRail.Reports;

/// <summary>Describes a figure to Plotly, which draws it in the browser with hover and zoom.</summary>
internal static class PlotlyFigure
{
    /// <summary>Plotly's title and legend take this many more pixels than those of the SVG.</summary>
    private const int ExtraHeight = 40;

    public static JsonObject Of(Figure figure) => new() { ["data"] = Traces(figure), ["layout"] = Layout(figure) };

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
