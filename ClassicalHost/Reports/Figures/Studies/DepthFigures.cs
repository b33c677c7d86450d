using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The depth experiment: a circuit's quality and size against its layers, and its quality under noise.</summary>
internal static class DepthFigures
{
    private static readonly PlottedColumn Layers = new("layers", new Axis("layers") { IsWhole = true });
    private static readonly PlottedColumn Expectation = new("expectation", new Axis("mean energy"));
    private static readonly PlottedColumn Optimum = new("optimumProbability", new Axis("probability of the optimum"));
    private static readonly PlottedColumn Depth = new("depth", new Axis("depth"));

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] summary)
    {
        Row[] main = [.. summary.Where(row => row["instance"].Text == "main")];
        Row[] noisy = [.. summary.Except(main)];
        Row[] usual = [.. main.Where(HasDefaultScheduleAndLayout)];
        Row[] sized = [.. main.Where(IsInSizeFigure)];

        yield return ("expectation", ByLayers("Tuned expectation", usual, Expectation, lineFor: ["mixer"]));
        yield return ("optimum", ByLayers("Chance of the optimum", usual, Optimum, lineFor: ["mixer"]));
        yield return ("size", ByLayers("Circuit depth", sized, Depth, lineFor: ["mixer", "schedule", "layout"]));
        yield return ("noise", ByLayers("Under depolarising noise", noisy, Optimum, lineFor: ["mixer", "noise"]));
    }

    /// <summary>Neither changes the state, so one choice of them stands for all in the figures of quality.</summary>
    private static bool HasDefaultScheduleAndLayout(Row row) =>
        row["schedule"].Text == "colored" && row["layout"].Text == "all-to-all";

    /// <summary>The figure has room for two mixers. On a line, the swap network orders the gates whatever the schedule.</summary>
    private static bool IsInSizeFigure(Row row)
    {
        bool isShownMixer = row["mixer"].Text is "x" or "xy-ring";
        bool repeatsAnotherSchedule = row["layout"].Text == "line" && row["schedule"].Text == "naive";
        return isShownMixer && !repeatsAnotherSchedule;
    }

    private static Figure ByLayers(string subject, Row[] rows, PlottedColumn measure, string[] lineFor)
    {
        string size = Spelling.Count((long)rows[0].Number("qubits"), "qubit");
        return RowCharts.Lines($"{subject}, {size}", rows, Layers, measure, lineFor);
    }
}
