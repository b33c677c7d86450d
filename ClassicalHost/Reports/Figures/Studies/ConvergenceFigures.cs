using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The convergence experiment: the best value against evaluations, for each objective.</summary>
internal static class ConvergenceFigures
{
    private static readonly Axis EvaluationsAxis = new("evaluations for each direction") { IsLogarithmic = true };
    private static readonly PlottedColumn Evaluations = new("evaluations", EvaluationsAxis);
    private static readonly PlottedColumn Best = new("best", new Axis("mean best value"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        foreach (IGrouping<string, Row> objective in RowCharts.ByObjective(summary))
        {
            string title = $"Convergence, {objective.Key} objective";
            yield return (objective.Key, RowCharts.Lines(title, objective, Evaluations, Best, lineFor: ["algorithm"]));
        }
    }
}
