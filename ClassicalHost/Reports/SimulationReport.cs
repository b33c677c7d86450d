using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A simulated scheme as text and as JSON.</summary>
public static class SimulationReport
{
    /// <summary>More stations would not fit across a terminal, so then only the ends of each journey are shown.</summary>
    private const int MostStationsShown = 6;

    /// <summary>What <c>simulate</c> prints: the timetable, its cost, and the conflicts in it.</summary>
    public static string ToText(this SimulationResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var page = new TextPage(options);
        AddTimetableAndCost(page, result.Scenario, result.Timetable, result.Cost);
        if (result.Draws > 1)
        {
            page.Line($"Costs are means over {Spelling.Count(result.Draws, "draw")}. The timetable is that of the first.");
        }

        page.Line(SolveSummary.Conflicts(result.Conflicts));
        return page.ToString();
    }

    /// <summary>The document that <c>simulate --json</c> prints.</summary>
    public static string ToJson(this SimulationResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ResultJson.OfSimulation(result).ToString();
    }

    internal static void AddTimetableAndCost(TextPage page, Scenario scenario, IReadOnlyList<TimetableRow> timetable, Cost cost)
    {
        page.Paragraph(SolveSummary.Title(scenario));
        bool allStations = scenario.Stations.Length <= MostStationsShown;
        foreach (Direction direction in scenario.Directions())
        {
            page.Table(RailTables.ByTrain(scenario, timetable, direction, allStations));
        }

        page.Table(RailTables.CostByPart(scenario, cost));
    }
}
