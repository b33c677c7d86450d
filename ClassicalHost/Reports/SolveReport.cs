using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>The files that describe a solved scenario.</summary>
public static class SolveReport
{
    /// <summary>Past this many trains times stations, the report's timetable shows only the ends of each journey.</summary>
    private const int MostCalls = 5000;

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

    /// <summary>The document that <c>solve --json</c> prints.</summary>
    public static string ToJson(this SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.Of(result));
    }

    /// <summary>Writes the HTML report, the scheme, the result, the timetable and the figures into a folder, and returns their paths.</summary>
    /// <exception cref="InputException">The folder cannot be written, or holds a file of the same name that is not this library's.</exception>
    public static IReadOnlyList<string> WriteTo(this SolveResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        (OutputFolder output, string[] paths) = (Open(folder), new string[Files.Length]);
        Workers.For(Files.Length, result.Options.Threads, file =>
            paths[file] = output.Write(Files[file].Name, Files[file].Text(result))
        );
        return paths;
    }

    internal static OutputFolder Open(string folder) => new(folder, Files.Select(file => file.Name));

    private static string Html(SolveResult result)
    {
        Scenario scenario = result.Scenario;
        HtmlPage page = new HtmlPage(SolveSummary.Title(scenario))
            .Text(SolveSummary.Verdict(result))
            .Figure("diagram", TrainDiagram.Of(scenario, result.Timetable) with { Title = "Time–distance diagram" })
            .Text("Hover over a line for its train. Drag to zoom, and double-click to zoom out.")
            .Heading("Timetable");
        foreach (Direction direction in scenario.Directions())
        {
            page.Table(
                RailTables.ByTrain(
                    scenario,
                    result.Timetable,
                    direction,
                    scenario.Trains.Length * scenario.Stations.Length <= MostCalls
                )
            );
        }

        page.Heading("Cost")
            .Table(RailTables.CostByPart(scenario, result.Cost))
            .Figure("cost", SolveFigures.Cost(result))
            .Heading("Search")
            .Text(SolveSummary.Stages(result))
            .Figure("convergence", SolveFigures.Convergence(result));
        if (result.Refinement.Example is { } circuit)
        {
            page.Heading("The circuit of one window")
                .Text(
                    "The first that refinement sampled, as the Q# compiler emitted it. A window this small can also be enumerated, so no quantum advantage is claimed."
                )
                .Circuit(circuit);
        }

        return page.ToString();
    }
}
