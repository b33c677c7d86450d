using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The expectation of one layer over γ and β, with the path that the optimiser took across it.</summary>
internal static class AngleLandscapeFigure
{
    private static readonly Pen ReportedAnglesPen = new(Pen.Black, Pattern.DashDotsWithDiamonds, Width: 3.5);

    public static Figure Of(Landscape landscape, Circuit reported)
    {
        Point[] path = [.. landscape.Path.Select(PointOf)];
        List<Series> series = [new("the optimiser's path", Mark.LineAndPoints, new Pen(Pen.Vermilion), path)];
        if (reported is { Gamma: [double gamma], Beta: [double beta] })
        {
            series.Add(new Series("the reported angles", Mark.Points, ReportedAnglesPen, [new Point(gamma, beta)]));
        }

        string accuracy = landscape.Bond is { } bond ? $"approximate, at bond {bond}" : "without noise";
        var across = new Axis("γ") { Range = landscape.Gamma };
        var up = new Axis("β") { Range = landscape.Beta };
        return new Figure($"The expectation of one layer, {accuracy}", across, up, series)
        {
            HeatMap = new HeatMap("expectation", landscape.Gamma, landscape.Beta, landscape.Expectations, Diverging: false),
            Width = 760,
            Height = 560,
        };
    }

    /// <summary>A row for each cell.</summary>
    public static Table Data(Landscape landscape)
    {
        IEnumerable<Cell[]> rows =
            from cell in landscape.Cells()
            select (Cell[])[cell.Gamma, cell.Beta, landscape.Expectations[cell.Column, cell.Row]];
        return new Table(["gamma", "beta", "expectation"], [.. rows]);
    }

    private static Point PointOf(TuningStep step)
    {
        string detail = $"γ {(Cell)step.Angles[0]}, β {(Cell)step.Angles[1]}\nvalue {(Cell)step.Value}";
        return new Point(step.Angles[0], step.Angles[1], Detail: detail);
    }
}
