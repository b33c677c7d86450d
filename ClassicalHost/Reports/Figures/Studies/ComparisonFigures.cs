using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The normal and the dynamic experiment: each algorithm's cost and delay.</summary>
internal static class ComparisonFigures
{
    private static readonly PlottedColumn MeanDelay = new("delay", new Axis("mean delay (min), with 95% interval"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        string rate = RowCharts.AtRate(summary[0]);
        yield return ("cost", RowCharts.Bars($"Cost {rate}", summary, category: "algorithm", PlottedColumn.MeanCost));
        yield return ("delay", RowCharts.Bars($"Delay {rate}", summary, category: "algorithm", MeanDelay));
    }
}
