using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>Line charts and bar charts of a study's rows. A value that has an interval gets an error bar.</summary>
internal static class RowCharts
{
    /// <summary>The share of a category's width that its bars take together.</summary>
    private const double GroupWidth = 0.8;

    /// <summary>The share of its place that a bar fills. The rest parts it from its neighbour.</summary>
    private const double BarFill = 0.94;

    /// <summary>The axis needs a length even if every bar is zero.</summary>
    private const double LeastHeight = 1e-9;

    /// <summary>A line for each combination of values in the columns <paramref name="lineFor"/>.</summary>
    public static Figure Lines(string title, IEnumerable<Row> rows, PlottedColumn x, PlottedColumn y, string[] lineFor)
    {
        IEnumerable<Row> measured = rows.Where(row => row[y.Name].Number is not null);
        var series = new List<Series>();
        foreach (IGrouping<string, Row> line in measured.GroupBy(row => LineName(row, lineFor)))
        {
            Point[] points = [.. line.Select(row => PointOf(row, row.Number(x.Name), y, $"{line.Key}\n{x.Name} {row[x.Name]}"))];
            series.Add(new Series(line.Key, Mark.LineAndPoints, Pen.Nth(series.Count), points));
        }

        return new Figure(title, x.Axis, y.Axis, series);
    }

    /// <summary>A group of bars for each value in the column <paramref name="category"/>, one for each objective.</summary>
    public static Figure Bars(string title, Row[] rows, string category, PlottedColumn y)
    {
        List<string> categories = [.. rows.Select(row => row[category].Exact).Distinct()];
        IGrouping<string, Row>[] objectives = [.. ByObjective(rows)];
        double placeWidth = GroupWidth / objectives.Length;
        var series = new List<Series>();
        foreach ((int index, IGrouping<string, Row> objective) in objectives.Index())
        {
            string name = $"{objective.Key} objective";
            double offset = placeWidth * (index + 0.5) - GroupWidth / 2;
            var bars = new List<Point>();
            foreach (Row row in objective)
            {
                double x = categories.IndexOf(row[category].Exact) + offset;
                bars.Add(PointOf(row, x, y, $"{row[category]}, {name}"));
            }

            series.Add(new Series(name, Mark.Bars, Pen.Nth(index), bars) { BarWidth = BarFill * placeWidth });
        }

        IEnumerable<double> tops = series.SelectMany(each => each.Points).Select(bar => bar.Y + bar.Error);
        return new Figure(title, Axis.OfCategories(categories), y.Axis.ForBarsUpTo(tops.Append(LeastHeight).Max()), series);
    }

    public static IEnumerable<IGrouping<string, Row>> ByObjective(Row[] rows) => rows.GroupBy(row => row["objective"].Exact);

    /// <summary>For a title: how much a row's running times fluctuate.</summary>
    public static string AtRate(Row row)
    {
        double percent = 100 * row.Number("rate");
        return percent > 0 ? $"at ±{percent.Rounded()}%" : "on the base running times";
    }

    /// <summary>Text speaks for itself, and a number needs its column's name: "xy-ring, noise 0.01".</summary>
    private static string LineName(Row row, string[] columns) =>
        string.Join(", ", columns.Select(column => row[column].Number is null ? $"{row[column]}" : $"{column} {row[column]}"));

    private static Point PointOf(Row row, double x, PlottedColumn y, string heading)
    {
        Cell interval = row[y.IntervalName];
        string detail = $"{heading}\n{y.Name} {row[y.Name]}";
        if (interval.Number is not null)
        {
            detail += $" ± {interval}";
        }

        return new Point(x, row.Number(y.Name), Error: interval.Number ?? 0, detail);
    }
}
