using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The ablation experiment: where each refiner ends, and how often one try improves a window.</summary>
internal static class AblationFigures
{
    private static readonly PlottedColumn FinalValue = new("value", new Axis("mean final value, with 95% interval"));
    private static readonly PlottedColumn WindowsImproved = new("windowsImproved", new Axis("share of windows improved"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        foreach (IGrouping<string, Row> objective in RowCharts.ByObjective(summary))
        {
            string title = $"Refinement from the same starts, {objective.Key} objective";
            yield return (objective.Key, RowCharts.Bars(title, [.. objective], category: "refiner", FinalValue));
        }

        Row[] tried = [.. summary.Where(row => row[WindowsImproved.Name].Number is not null)];
        yield return ("windows", RowCharts.Bars("One try at the same windows", tried, category: "refiner", WindowsImproved));
    }
}
