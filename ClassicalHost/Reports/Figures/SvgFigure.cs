using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>Draws a figure as SVG, with OxyPlot.</summary>
internal static class SvgFigure
{
    private static readonly double[]?[] Dashes = [null, [4, 2.5], [1, 1.5], [6, 2, 1, 2], [9, 3]];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
        MarkerType.Cross,
    ];
    private static readonly double[] ClockSteps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];

    public static string Draw(Figure figure)
    {
        var model = new PlotModel
        {
            Title = Plain(figure.Title),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new OxyThickness(14, 10, 24, 10),
            Culture = CultureInfo.InvariantCulture,
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 34,
                LegendLineSpacing = 4,
            }
        );
        model.Axes.Add(ToAxis(figure.X, AxisPosition.Bottom, figure));
        model.Axes.Add(ToAxis(figure.Y, AxisPosition.Left, figure));
        if (figure.HeatMap is { } map)
        {
            AddHeatMap(model, map);
        }

        foreach (Series series in figure.Series)
        {
            model.Series.Add(series.Mark == Mark.Bars ? Bars(series) : Line(series));
        }

        AddErrorBars(model, figure);
        foreach (Label label in figure.Labels)
        {
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = Plain(label.Text),
                    TextPosition = new DataPoint(label.X, label.Y),
                    TextRotation = -90,
                    TextHorizontalAlignment = label.Up ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                    TextVerticalAlignment = VerticalAlignment.Middle,
                    Offset = new ScreenVector(0, label.Up == figure.Y.Range?.Start > figure.Y.Range?.End ? 5 : -5), // OxyPlot mirrors it on a falling axis.
                    FontSize = 11,
                    StrokeThickness = 0,
                    Padding = new OxyThickness(0),
                }
            );
        }

        string svg = SvgExporter.ExportToString(model, figure.Width, figure.Height, isDocument: false, new Ruler());
        return model.GetLastPlotException() is { } error
            ? throw new InvalidOperationException($"The figure \"{figure.Title}\" could not be drawn.", error)
            : svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]
                .Replace("<svg ", $"<svg viewBox=\"0 0 {figure.Width} {figure.Height}\" ") + "\n";
    }

    /// <summary>OxyPlot reads ^{ and _{ as mathematics. A word joiner between the two keeps them text.</summary>
    private static string Plain(string text) => text.Replace("^{", "^\u2060{").Replace("_{", "_\u2060{");

    private static OxyPlot.Axes.Axis ToAxis(Axis axis, AxisPosition position, Figure figure)
    {
        OxyPlot.Axes.Axis drawn =
            axis.Ticks is { } ticks ? new NamedAxis(ticks)
            : axis.IsLogarithmic ? new LogarithmicAxis()
            : new LinearAxis();
        (drawn.Position, drawn.Title, drawn.AxisTitleDistance, drawn.MinorTickSize) = (
            position,
            axis.Title == "" ? null : axis.Title,
            8,
            0
        );
        (drawn.MajorGridlineStyle, drawn.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(228, 228, 228));
        (drawn.MinimumPadding, drawn.MaximumPadding, drawn.MinimumMajorStep) = (0.04, 0.04, axis.IsWhole ? 1 : 0);
        if (axis.Range is var (start, end))
        {
            (drawn.Minimum, drawn.Maximum) = (Math.Min(start, end), Math.Max(start, end));
            (drawn.StartPosition, drawn.EndPosition) = start <= end ? (0, 1) : (1, 0);
        }

        if (axis.IsClock)
        {
            double least = (drawn.Maximum - drawn.Minimum) / (figure.Width / 75.0);
            drawn.MinorStep = drawn.MajorStep = ClockSteps.FirstOrDefault(
                step => step >= least,
                1440 * Math.Ceiling(least / 1440)
            );
            drawn.LabelFormatter = minutes => minutes < 0 ? "" : ClockTime.Of(minutes);
        }

        return drawn;
    }

    private static LineSeries Line(Series series)
    {
        var color = OxyColor.Parse(series.Pen.Color);
        var line = new LineSeries
        {
            Title = Plain(series.Name),
            Color = series.Mark == Mark.Points ? OxyColors.Transparent : color,
            StrokeThickness = series.Pen.Width,
            Dashes = Dashes[series.Pen.Pattern],
            MarkerType = series.Mark == Mark.Line ? MarkerType.None : Markers[series.Pen.Pattern],
            MarkerFill = color,
            MarkerStroke = color,
            MarkerSize = 2 + series.Pen.Width,
            MinimumSegmentLength = 0.1,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static RectangleBarSeries Bars(Series series)
    {
        var bars = new RectangleBarSeries
        {
            Title = Plain(series.Name),
            FillColor = OxyColor.Parse(series.Pen.Color),
            StrokeThickness = 0,
        };
        foreach (Point point in series.Points)
        {
            bars.Items.Add(
                new RectangleBarItem(point.X - series.BarWidth / 2, point.Base, point.X + series.BarWidth / 2, point.Y)
            );
        }

        return bars;
    }

    private static void AddErrorBars(PlotModel model, Figure figure)
    {
        foreach (Series series in figure.Series.Where(series => series.Points.Any(point => point.Error > 0)))
        {
            Pen pen = new(series.Mark == Mark.Bars ? "#000000" : series.Pen.Color, 0, 1.2);
            model.Series.Add(
                Line(
                    new Series(
                        "",
                        Mark.Line,
                        pen,
                        [
                            .. series.Points.SelectMany(point =>
                                new[]
                                {
                                    point with
                                    {
                                        Y = point.Y - point.Error,
                                    },
                                    point with
                                    {
                                        Y = point.Y + point.Error,
                                    },
                                    Point.Gap,
                                }
                            ),
                        ]
                    )
                )
            );
        }
    }

    private static void AddHeatMap(PlotModel model, HeatMap map)
    {
        // OxyPlot sizes a cell by the distance to the next, so a lone cell is drawn as four quarters.
        if (map.Values.Length == 1)
        {
            double only = map.Values[0, 0];
            map = map with
            {
                X = (map.X.First - 0.25, map.X.First + 0.25),
                Y = (map.Y.First - 0.25, map.Y.First + 0.25),
                Values = new[,]
                {
                    { only, only },
                    { only, only },
                },
            };
        }

        (double low, double high) = map.Range;
        model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = map.Title,
                Minimum = low,
                Maximum = high,
                MinorTickSize = 0,
                Palette = OxyPalette.Interpolate(255, [.. map.Colors.Select(OxyColor.Parse)]),
            }
        );
        model.Series.Add(
            new HeatMapSeries
            {
                X0 = map.X.First,
                X1 = map.X.Last,
                Y0 = map.Y.First,
                Y1 = map.Y.Last,
                Data = map.Values,
                RenderMethod = HeatMapRenderMethod.Rectangles,
                EdgeRenderingMode = EdgeRenderingMode.PreferSpeed,
            }
        );
    }

    private sealed class NamedAxis : LinearAxis
    {
        private readonly double[] values;

        public NamedAxis(IReadOnlyList<(double Value, string Name)> ticks)
        {
            values = [.. ticks.Select(tick => tick.Value)];
            LabelFormatter = value => Plain(ticks.MinBy(tick => Math.Abs(tick.Value - value)).Name);
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (values, values, []);
    }

    /// <summary>Estimates the size of text without a font. OxyPlot's own estimate takes characters beyond Latin-1 to have no width.</summary>
    private sealed class Ruler() : PdfRenderContext(0, 0, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(
                fontSize
                    * (text ?? "").Sum(letter =>
                        letter >= '\u2E80' ? 1
                        : char.IsUpper(letter) ? 0.7
                        : 0.55
                    ),
                1.15 * fontSize
            );
    }
}
