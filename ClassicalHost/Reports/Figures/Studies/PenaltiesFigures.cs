using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The penalties experiment: the lowest energy, and the lowest of a valid string, against the one-hot penalty.</summary>
internal static class PenaltiesFigures
{
    private const string Title = "Where the curves part, no ground state is valid";

    private static readonly PlottedColumn Penalty = new("penalty", new Axis("one-hot penalty λ") { IsLogarithmic = true });
    private static readonly PlottedColumn Energy = new("energy", new Axis("energy"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        Row[] curves = [.. Curve(summary, "groundEnergy", "ground state"), .. Curve(summary, "validEnergy", "best valid string")];
        yield return ("energy", RowCharts.Lines(Title, curves, Penalty, Energy, lineFor: ["direction", "curve"]));
    }

    /// <summary>A chart plots one column, so each curve gets rows of its own that have its energies in that column.</summary>
    private static IEnumerable<Row> Curve(Row[] summary, string column, string name) =>
        summary.Select(row => new Row(row) { [Energy.Name] = row[column], ["curve"] = name });
}
