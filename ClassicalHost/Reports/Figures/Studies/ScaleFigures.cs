using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The scale experiment: cost against the number of trains, for each objective, with and without fluctuation.</summary>
internal static class ScaleFigures
{
    private static readonly PlottedColumn Trains = new("trains", new Axis("trains in each direction") { IsWhole = true });
    private static readonly PlottedColumn Excess = new("aboveBound", new Axis("mean excess, with 95% interval"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        foreach (IEnumerable<Row> rows in summary.GroupBy(row => row.Key(["objective", "rate"])))
        {
            Row first = rows.First();
            string conditions = first.Number("rate") > 0 ? "dynamic" : "normal";
            string name = $"{first["objective"]}-{conditions}";
            string setting = $"{RowCharts.AtRate(first)}, {first["objective"]} objective";
            yield return (name, BySize($"Cost by size {setting}", rows, PlottedColumn.MeanCost));

            // The queue at the origin dwarfs the differences between algorithms, so a second figure leaves it out.
            yield return ($"{name}-excess", BySize($"Cost above the lower bound {setting}", rows, Excess));
        }
    }

    private static Figure BySize(string title, IEnumerable<Row> rows, PlottedColumn measure) =>
        RowCharts.Lines(title, rows, Trains, measure, lineFor: ["algorithm"]);
}
