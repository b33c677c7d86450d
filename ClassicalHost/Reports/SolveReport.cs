using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A solved scenario as text, as JSON and as files.</summary>
public static class SolveReport
{
    internal const string Command = "solve";

    /// <summary>Past this many trains times stations, the HTML timetable shows only the ends of each journey.</summary>
    private const int MostTimetableCells = 5000;

    private static readonly (string Name, Action<Content, TextWriter> Write)[] Files =
    [
        (HtmlPage.FileName, (content, file) => Html(content).WriteTo(file)),
        ("scheme.json", (content, file) => file.Write(content.Result.Scheme.ToJson())),
        ("result.json", (content, file) => content.Result.WriteJson(file)),
        ("timetable.csv", (content, file) => content.Timetable.WriteCsv(file)),
        ("diagram.svg", (content, file) => file.Write(SvgFigure.Draw(content.Diagram))),
        ("cost.svg", (content, file) => file.Write(SvgFigure.Draw(content.Cost))),
        ("convergence.svg", (content, file) => file.Write(SvgFigure.Draw(content.Convergence))),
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
        return ResultJson.OfSolve(result).ToString();
    }

    /// <summary>Writes the document of <see cref="ToJson"/> without holding it in memory. It can be over 100 MB.</summary>
    public static void WriteJson(this SolveResult result, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(writer);
        ResultJson.OfSolve(result).WriteTo(writer);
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
        var content = new Content(result);
        var paths = new string[Files.Length];
        Workers.For(Files.Length, result.Options.Threads, index =>
        {
            (string name, Action<Content, TextWriter> write) = Files[index];
            paths[index] = output.Write(name, file => write(content, file));
        });
        output.RemoveEarlierRuns(paths);
        return paths;
    }

    internal static void AddExampleCircuit(HtmlPage page, RefinementSummary refinement)
    {
        if (refinement.Example is { } circuit)
        {
            page.Heading("The circuit of one window");
            page.Text(
                "The first that refinement sampled, as the Q# compiler emitted it. "
                    + "A window this small can also be enumerated, so no quantum advantage is claimed."
            );
            page.Circuit(circuit);
        }
    }

    private static OutputFolder Open(string folder) => new(folder, Files.Select(file => file.Name)) { Command = Command };

    private static HtmlPage Html(Content content)
    {
        SolveResult result = content.Result;
        Scenario scenario = result.Scenario;
        var page = new HtmlPage(SolveSummary.Title(scenario));
        page.Text(SolveSummary.Verdict(result));
        page.Figure("diagram", content.Diagram with { Title = "Time–distance diagram" });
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
        page.Figure("cost", content.Cost);

        page.Heading("Search");
        page.Text(SolveSummary.Stages(result));
        page.Figure("convergence", content.Convergence);
        AddExampleCircuit(page, result.Refinement);
        return page;
    }

    /// <summary>What the files show. Each figure is built once, for both the page and its own file.</summary>
    private sealed class Content(SolveResult result)
    {
        public SolveResult Result { get; } = result;

        public Table Timetable { get; } = RailTables.Timetable(result.Scenario, result.Timetable);

        public Figure Diagram { get; } = TrainDiagram.Of(result.Scenario, result.Timetable);

        public Figure Cost { get; } = SolveFigures.Cost(result);

        public Figure Convergence { get; } = SolveFigures.Convergence(result);
    }
}
