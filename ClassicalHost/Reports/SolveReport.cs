using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A solved scenario as text, as JSON and as files.</summary>
public static class SolveReport
{
    /// <summary>Past this many trains times stations, the HTML timetable shows only the ends of each journey.</summary>
    private const int MostTimetableCells = 5000;

    private static readonly (string Name, Func<SolveResult, string> Text)[] Files =
    [
        (HtmlPage.FileName, Html),
        ("scheme.json", result => result.Scheme.ToJson()),
        ("result.json", ToJson),
        ("timetable.csv", result => RailTables.Timetable(result.Scenario, result.Timetable).ToCsv()),
        ("diagram.svg", result => SvgFigure.Draw(TrainDiagram.Of(result.Scenario, result.Timetable))),
        ("cost.svg", result => SvgFigure.Draw(SolveFigures.Cost(result))),
        ("convergence.svg", result => SvgFigure.Draw(SolveFigures.Convergence(result))),
    ];

    /// <summary>What <c>solve</c> prints: the timetable, its cost, how good that is, and what each stage reached.</summary>
    public static string ToText(this SolveResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var page = new TextPage(options);
        SimulationReport.AddTimetableAndCost(page, result.Scenario, result.Timetable, result.Cost);
        page.Paragraph(SolveSummary.Verdict(result));
        page.Paragraph(SolveSummary.Stages(result));
        return page.ToString();
    }

    /// <summary>The document that <c>solve --json</c> prints.</summary>
    public static string ToJson(this SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.OfSolve(result));
    }

    /// <summary>Creates the folder and checks that <see cref="WriteTo"/> can use it. Call it before a long search.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static void PrepareFolder(string folder) => Open(folder);

    /// <summary>Writes the HTML report, the scheme, the result, the timetable and the figures, and returns their paths.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static IReadOnlyList<string> WriteTo(this SolveResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        OutputFolder output = Open(folder);
        var paths = new string[Files.Length];
        Workers.For(Files.Length, result.Options.Threads, index =>
        {
            (string name, Func<SolveResult, string> textOf) = Files[index];
            paths[index] = output.Write(name, textOf(result));
        });
        return paths;
    }

    private static OutputFolder Open(string folder) => new(folder, Files.Select(file => file.Name));

    private static string Html(SolveResult result)
    {
        Scenario scenario = result.Scenario;
        var page = new HtmlPage(SolveSummary.Title(scenario));
        page.Text(SolveSummary.Verdict(result));
        page.Figure("diagram", TrainDiagram.Of(scenario, result.Timetable) with { Title = "Time–distance diagram" });
        page.Text(
            "Trains that share a path are drawn a few pixels apart. Hover over a line for its train. Drag to zoom, and "
                + "double-click to zoom out."
        );

        page.Heading("Timetable");
        bool allStations = scenario.Trains.Length * scenario.Stations.Length <= MostTimetableCells;
        foreach (Direction direction in scenario.Directions())
        {
            page.Table(RailTables.ByTrain(scenario, result.Timetable, direction, allStations));
        }

        page.Heading("Cost");
        page.Table(RailTables.CostByPart(scenario, result.Cost));
        page.Figure("cost", SolveFigures.Cost(result));

        page.Heading("Search");
        page.Text(SolveSummary.Stages(result));
        page.Figure("convergence", SolveFigures.Convergence(result));

        if (result.Refinement.Example is { } circuit)
        {
            page.Heading("The circuit of one window");
            page.Text(
                "The first that refinement sampled, as the Q# compiler emitted it. "
                    + "A window this small can also be enumerated, so no quantum advantage is claimed."
            );
            page.Circuit(circuit);
        }

        return page.ToString();
    }
}
