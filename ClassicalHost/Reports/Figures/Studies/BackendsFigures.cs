using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>
/// The backends experiment: time, memory and error, against qubits at one depth and against layers at one size.
/// </summary>
internal static class BackendsFigures
{
    private static readonly PlottedColumn Qubits = new("qubits", new Axis("qubits") { IsWhole = true });
    private static readonly PlottedColumn Layers = new("layers", new Axis("layers") { IsWhole = true });

    private static readonly (string Name, string Title, PlottedColumn Column)[] Measures =
    [
        ("time", "Time for one mean energy", new("seconds", new Axis("seconds") { IsLogarithmic = true })),
        ("memory", "Growth of resident memory", new("memoryMiB", new Axis("MiB") { IsLogarithmic = true })),
        ("error", "Distance from an exact backend", new("error", new Axis("energy") { IsLogarithmic = true })),
    ];

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        // Two layers are the fewest at which a light cone needs a state.
        int layers = (int)Math.Min(2, summary.Max(row => row.Number("layers")));
        int qubits = (int)summary.Max(row => row.Number("qubits"));
        foreach ((string name, string title, PlottedColumn measure) in Measures)
        {
            Row[] drawn = [.. summary.Where(row => row.Number(measure.Name) > 0)];
            IEnumerable<Row> atDepth = drawn.Where(row => row.Number("layers") == layers);
            IEnumerable<Row> atSize = drawn.Where(row => row.Number("qubits") == qubits);
            yield return ($"{name}-by-size", Lines($"{title}, {Spelling.Count(layers, "layer")}", atDepth, Qubits, measure));
            yield return ($"{name}-by-layers", Lines($"{title}, {Spelling.Count(qubits, "qubit")}", atSize, Layers, measure));
        }
    }

    private static Figure Lines(string title, IEnumerable<Row> rows, PlottedColumn x, PlottedColumn y) =>
        RowCharts.Lines(title, rows, x, y, lineFor: ["backend"]);
}
