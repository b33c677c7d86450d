using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>
/// The depth experiment: a circuit's quality and size against its layers, and what noise leaves of it on each device.
/// </summary>
internal static class DepthFigures
{
    private static readonly PlottedColumn Layers = new("layers", new Axis("layers") { IsWhole = true });
    private static readonly PlottedColumn Expectation = new("expectation", new Axis("mean energy"));
    private static readonly PlottedColumn Optimum = new("optimumProbability", new Axis("probability of the optimum"));
    private static readonly PlottedColumn Depth = new("depth", new Axis("depth"));
    private static readonly PlottedColumn CxGates = new("cxGates", new Axis("CX gates"));

    private static readonly PlottedColumn BreakEven =
        new("breakEvenNoise", new Axis("error rate on each qubit of a CX gate") { IsLogarithmic = true });

    private static readonly string[] Routing = ["layout", "router"];

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        // Studies from before there were two formulations name none.
        Row[] Part(string name) => [.. summary.Where(row => row["instance"].Text == name && row["formulation"].Text != "paths")];
        Row[] usual = [.. Part("main").Where(HasDefaultScheduleAndLayout)];
        Row[] sized = [.. Part("main").Where(IsInSizeFigure)];

        yield return ("expectation", ByLayers("Tuned expectation", usual, Expectation, lineFor: ["mixer"]));
        yield return ("optimum", ByLayers("Chance of the optimum", usual, Optimum, lineFor: ["mixer"]));
        yield return ("size", ByLayers("Circuit depth under the x mixer", sized, Depth, lineFor: ["schedule", .. Routing]));
        yield return ("noise", ByLayers("Under depolarising noise", Part("noisy"), Optimum, lineFor: ["mixer", "noise"]));

        IEnumerable<Row> onDevices = summary.Where(row => row["instance"].Text == "device");
        foreach (IGrouping<string, Row> family in onDevices.GroupBy(row => $"{row["formulation"]}-{row["mixer"]}"))
        {
            foreach ((string name, Figure figure) in OfDevices([.. family]))
            {
                yield return ($"{name}-{family.Key}", figure);
            }
        }
    }

    private static IEnumerable<(string Name, Figure Figure)> OfDevices(Row[] rows)
    {
        string family = $"{rows[0]["formulation"]}, {rows[0]["mixer"]} mixer";
        double worst = rows.Max(row => row.Number("noise"));
        Row[] ideal = [.. rows.Where(row => row.Number("noise") == 0)];
        Row[] noisiest = [.. rows.Where(row => row.Number("noise") == worst)];
        Row[] paying = [.. ideal.Where(row => row.Number(BreakEven.Name) > 0)];
        yield return ("gates", ByLayers($"CX gates on each device: {family}", ideal, CxGates, Routing));
        yield return ("devices", ByLayers($"At an error rate of {worst.Text()}: {family}", noisiest, Optimum, Routing));
        if (paying.Length > 0)
        {
            yield return ("break-even", ByLayers($"The last layer pays below this rate: {family}", paying, BreakEven, Routing));
        }
    }

    /// <summary>Neither changes the state, so one choice of them stands for all in the figures of quality.</summary>
    private static bool HasDefaultScheduleAndLayout(Row row) =>
        row["schedule"].Text == "colored" && row["layout"].Text == "all-to-all";

    /// <summary>The figure has room for one mixer. On a device, the router orders the gates whatever the schedule.</summary>
    private static bool IsInSizeFigure(Row row)
    {
        bool repeatsAnotherSchedule = row["layout"].Text != "all-to-all" && row["schedule"].Text == "naive";
        return row["mixer"].Text == "x" && !repeatsAnotherSchedule;
    }

    private static Figure ByLayers(string subject, Row[] rows, PlottedColumn measure, string[] lineFor)
    {
        string size = Spelling.Count((long)rows[0].Number("qubits"), "qubit");
        return RowCharts.Lines($"{subject}, {size}", rows, Layers, measure, lineFor);
    }
}
