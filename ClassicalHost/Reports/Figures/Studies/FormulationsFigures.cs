using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The formulations experiment: the chance of an optimal timetable, the samples for one, and the gates.</summary>
internal static class FormulationsFigures
{
    private static readonly PlottedColumn Layers = new("layers", new Axis("layers") { IsWhole = true });
    private static readonly PlottedColumn Chance = new("optimalChance", new Axis("chance") { IsLogarithmic = true });
    private static readonly PlottedColumn Samples = new("samples99", new Axis("samples") { IsLogarithmic = true });
    private static readonly PlottedColumn Gates = new("cxGates", new Axis("CX gates"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        Row[] circuits = [.. OfMethod(summary, "qaoa").Select(row => Named(row, $"{row["formulation"]}, {row["mixer"]}"))];
        Row[] sampled = [.. circuits, .. Level(OfMethod(summary, "uniform"), circuits)];
        Row[] all = [.. sampled, .. Level(OfMethod(summary, "annealing"), circuits)];

        yield return ("chance", ByLayers("The chance of an optimal timetable", sampled, Chance));
        yield return ("samples", ByLayers("Samples for 99% confidence, tuning aside", all, Samples));
        yield return ("gates", ByLayers("The size of the circuit", circuits, Gates));
    }

    private static IEnumerable<Row> OfMethod(Row[] summary, string method) => summary.Where(row => row["method"].Text == method);

    /// <summary>An interval may reach below zero, where a logarithmic axis cannot follow, so it is left to the table.</summary>
    private static Row Named(Row row, string line) => new(row) { ["line"] = line, ["optimalChanceCi"] = default };

    /// <summary>A control has no layers, so it is drawn as a level line across those of the circuits.</summary>
    private static IEnumerable<Row> Level(IEnumerable<Row> controls, Row[] circuits)
    {
        foreach (Row control in controls)
        {
            bool hasQubo = control["formulation"].Text != FormulationsExperiment.NoFormulation;
            string line = hasQubo ? $"{control["formulation"]}, {control["method"]}" : $"{control["method"]} on the simulator";
            foreach (Cell layers in circuits.Select(row => row[Layers.Name]).Distinct())
            {
                yield return new Row(Named(control, line)) { [Layers.Name] = layers };
            }
        }
    }

    private static Figure ByLayers(string title, Row[] rows, PlottedColumn measure) =>
        RowCharts.Lines(title, rows.Where(row => row.Number(measure.Name) > 0), Layers, measure, lineFor: ["line"]);
}
