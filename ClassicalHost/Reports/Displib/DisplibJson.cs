using System.Text.Json.Nodes;
using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>
/// The documents that <c>--json</c> prints for a DISPLIB problem. Keys are a contract: add to them, and rename none.
/// </summary>
internal static class DisplibJson
{
    public static LongDocument OfSolve(DisplibResult result)
    {
        DisplibSchedule? schedule = result.Schedule;
        PartResult search = result.Search;
        JsonObject head = Head(result.Problem, schedule);
        head["algorithm"] = result.Options.AlgorithmName;
        head["fitted"] = result.Options.FrontStage.IsFitted;
        head["seed"] = result.Options.Seed;
        head["lowerBound"] = result.LowerBound;
        head["optimal"] = result.IsProvenOptimal;

        // Without a solution, the search's values are only penalties.
        head["frontStage"] = schedule is null ? null : ResultJson.OfFrontStage(search.FrontEvaluations, search.FrontCost);
        head["refinement"] = schedule is null ? null : ResultJson.OfRefinement(result.Refinement, search.Best.Cost);
        head["interrupted"] = result.Interrupted;
        return new LongDocument(head, "events", schedule?.Solution.EventsAsJson() ?? []);
    }

    public static JsonObject OfSimulation(DisplibSchedule schedule) => Head(schedule.Problem, schedule);

    public static LongDocument OfQaoa(DisplibQaoaResult result)
    {
        JsonObject head = QaoaJson.OfQaoa(result.Qaoa);
        head["formulation"] = "paths";
        head["window"] = JsonFile.List(result.Window.Trains);
        head["schedule"] = result.Schedule is { } schedule
            ? new JsonObject { ["samples"] = result.Qaoa.Readout.Samples, ["cost"] = OfCost(schedule) }
            : null;
        return new LongDocument(head, "events", result.Schedule?.Solution.EventsAsJson() ?? []);
    }

    private static JsonObject Head(DisplibProblem problem, DisplibSchedule? schedule) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["problem"] = problem.Name,
            ["feasible"] = schedule is not null,
            ["cost"] = schedule is null ? null : OfCost(schedule),
            ["trains"] = schedule is null ? new JsonArray() : DisplibTables.Trains(schedule).ToJson(),
        };

    private static JsonObject OfCost(DisplibSchedule schedule) => new() { ["total"] = schedule.Cost };
}
