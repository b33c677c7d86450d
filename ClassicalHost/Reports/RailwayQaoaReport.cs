using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A QAOA run on a scenario as text, as JSON and as files: all of <see cref="QaoaReport"/>, and the schedule.</summary>
public static partial class RailwayQaoaReport
{
    private const string DiagramFigure = "diagram";

    /// <summary>The result has two names: that of any QAOA run, and that of any run which ends in a schedule.</summary>
    private static readonly (string Name, Func<RailwayQaoaResult, string?> Text)[] Files =
    [
        ("result.json", ToJson),
        (QaoaReport.JsonFileName, ToJson),
        ("scheme.json", result => result.Scheme?.ToJson()),
        ("timetable.csv", TimetableCsv),
    ];

    /// <summary>What <c>qaoa</c> prints for a scenario.</summary>
    public static string ToText(this RailwayQaoaResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Qaoa.ToText(options) + $"{Introduction(result)}\n\n" + result.Simulation?.ToText(options);
    }

    /// <summary>The document that <c>qaoa --json</c> prints for a scenario.</summary>
    public static string ToJson(this RailwayQaoaResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(QaoaJson.OfRailwayQaoa(result));
    }

    /// <summary>Creates the folder and checks that <see cref="WriteTo"/> can use it. Call it before a long run.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static void PrepareFolder(string folder) => Open(folder);

    /// <summary>Under the paths formulation the report draws every candidate path after each layer.</summary>
    internal static IReadOnlyList<string> Write(RailwayQaoaResult result, QaoaResult withFigures, string folder)
    {
        OutputFolder output = Open(folder);
        List<string> written = [];
        foreach ((string name, Func<RailwayQaoaResult, string?> textOf) in Files)
        {
            if (textOf(result) is { } text)
            {
                written.Add(output.Write(name, text));
            }
        }

        var page = new IllustratedPage(output, $"QAOA: {SolveSummary.Title(result.Scenario)}");
        if (result.Encoding is IPathQubo encoding)
        {
            PathsDiagram Diagram(int width, int height) => new(result.Scenario, encoding.Paths, width, height);
            PathsSection.Add(page, withFigures, Diagram);
        }

        AddSchedule(page, result);
        page.Html.Heading("The run");
        QaoaReport.AddRun(page, withFigures);
        return page.Write(written);
    }

    private static OutputFolder Open(string folder) =>
        QaoaReport.Open(folder, [.. Files.Select(file => file.Name), IllustratedPage.FileOf(DiagramFigure)]);

    private static string? TimetableCsv(RailwayQaoaResult result) =>
        result.Simulation is { } run ? RailTables.Timetable(result.Scenario, run.Timetable).ToCsv() : null;

    private static void AddSchedule(IllustratedPage page, RailwayQaoaResult result)
    {
        page.Html.Heading("The best schedule that was measured").Text(Introduction(result));
        if (result.Simulation is not { } run)
        {
            return;
        }

        Scenario scenario = result.Scenario;
        page.Html.Text(SolveSummary.Conflicts(run.Conflicts));
        page.Figure(DiagramFigure, TrainDiagram.Of(scenario, run.Timetable) with { Title = "Time–distance diagram" });
        foreach (Direction direction in scenario.Directions())
        {
            page.Html.Table(RailTables.ByTrain(scenario, run.Timetable, direction, allStations: true));
        }

        page.Html.Table(RailTables.CostByPart(scenario, run.Cost));
    }

    private static string Introduction(RailwayQaoaResult result) =>
        result.Simulation is { } best
            ? QaoaSummary.BestOfSamples(result.Qaoa, best.Cost.Total.Rounded())
            : $"There is no schedule, as the {result.Qaoa.Backend} backend gives no samples.";
}
