using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The robustness experiment: cost against the rate of fluctuation, for each objective.</summary>
internal static class RobustnessFigures
{
    private static readonly PlottedColumn Rate = new("rate", new Axis("rate of fluctuation"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        foreach (IGrouping<string, Row> objective in RowCharts.ByObjective(summary))
        {
            string title = $"Fixed schemes under growing fluctuation, {objective.Key} objective";
            yield return (objective.Key, RowCharts.Lines(title, objective, Rate, PlottedColumn.MeanCost, lineFor: ["algorithm"]));
        }
    }
}
