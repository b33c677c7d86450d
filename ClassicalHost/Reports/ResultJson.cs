using System.Text.Json.Nodes;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>Results as the JSON documents that <c>--json</c> prints. Keys are a contract: add to them, and rename none.</summary>
internal static class ResultJson
{
    public static JsonObject Of(SolveResult result) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["scenario"] = result.Scenario.Name,
            ["algorithm"] = result.Algorithm is { } algorithm ? Names<Algorithm>.Of(algorithm) : null,
            ["objective"] = Names<Objective>.Of(result.Options.Objective),
            ["seed"] = result.Options.Seed,
            ["cost"] = RailTables.ToJson(result.Cost),
            ["lowerBound"] = result.LowerBound,
            ["optimal"] = result.IsProvenOptimal,
            ["firstComeFirstServed"] = RailTables.ToJson(result.FirstComeFirstServed),
            ["conflicts"] = result.Conflicts,
            ["fluctuation"] = result.Fluctuation.Rate,
            ["draws"] = result.Fluctuation.DistinctDraws,
            ["quboEnergy"] =
                result.Energies.Count == 0
                    ? null
                    : new JsonObject(
                        result.Energies.Select(side =>
                            KeyValuePair.Create(Names<Direction>.Of(side.Direction), (JsonNode?)side.Energy)
                        )
                    ),
            ["frontStage"] = new JsonObject
            {
                ["evaluations"] = result.FrontStageEvaluations,
                ["value"] = result.FrontStageValue,
            },
            ["refinement"] = Of(result.Refinement, result.WasRefined ? result.Options : null, result.FinalValue),
            ["interrupted"] = result.Interrupted,
            ["scheme"] = result.Scheme.ToJsonObject(),
            ["timetable"] = RailTables.Timetable(result.Scenario, result.Timetable).ToJson(),
        };

    /// <param name="summary">The counts.</param>
    /// <param name="options">The settings, or null if nothing was refined.</param>
    /// <param name="value">The objective afterwards.</param>
    public static JsonObject Of(RefinementSummary summary, SearchOptions? options, double value) =>
        new()
        {
            ["refiner"] = options is null ? null : Names<Refiner>.Of(options.Refinement.Refiner),
            ["backend"] = summary.Circuits > 0 ? options?.Backend?.Name ?? "statevector" : null,
            ["rounds"] = summary.Rounds,
            ["circuits"] = summary.Circuits,
            ["improvements"] = summary.Improvements,
            ["evaluations"] = summary.Evaluations,
            ["value"] = value,
        };

    public static JsonObject Of(Scenario scenario, SimulationResult result) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["scenario"] = scenario.Name,
            ["cost"] = RailTables.ToJson(result.Cost),
            ["conflicts"] = result.Conflicts,
            ["draws"] = result.Draws,
            ["timetable"] = RailTables.Timetable(scenario, result.Timetable).ToJson(),
        };

    public static JsonObject Of(QaoaResult result) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["qubits"] = result.Circuit.Qubo.Variables,
            ["layers"] = result.Circuit.Gamma.Length,
            ["mixer"] = Names<Mixer>.Of(result.Circuit.Ansatz.Options.Mixer),
            ["backend"] = result.Backend,
            ["gamma"] = JsonFile.List(result.Circuit.Gamma),
            ["beta"] = JsonFile.List(result.Circuit.Beta),
            ["expectation"] = result.Expectation,
            ["cvar"] = result.Cvar,
            ["cvarAlpha"] = result.Options.CvarAlpha,
            ["shots"] = result.Shots,
            ["optimum"] = result.Optimum,
            ["validProbability"] = result.ValidProbability,
            ["optimumProbability"] = result.OptimumProbability,
            ["approximationRatio"] = result.ApproximationRatio,
            ["optimizer"] = result.Optimizer is { } optimizer ? Names<Optimizer>.Of(optimizer) : null,
            ["evaluations"] = result.Evaluations,
            ["top"] = QaoaSummary.Top(result).ToJson(),
        };

    public static JsonObject Of(CircuitMetrics metrics) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["qubits"] = metrics.Qubits,
            ["basis"] = JsonFile.List(metrics.Counts.Keys),
            ["gates"] = new JsonObject(metrics.Counts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value))),
            ["depth"] = metrics.Depth,
            ["twoQubitDepth"] = metrics.TwoQubitDepth,
            ["twoQubitGates"] = metrics.TwoQubitGates,
            ["zzDepth"] = metrics.ZzDepth,
            ["cxGates"] = metrics.CxGates,
            ["cxDepth"] = metrics.CxDepth,
        };

    /// <summary>The estimator's report, without the text that is there to lay out its own viewer.</summary>
    public static JsonObject OfEstimate(string report)
    {
        JsonObject estimate = JsonNode.Parse(report)![0]!.AsObject();
        return estimate["physicalCounts"] is { } counts
            ? new JsonObject
            {
                ["format"] = JsonFile.Format,
                ["physicalQubits"] = counts["physicalQubits"]!.DeepClone(),
                ["runtimeSeconds"] = (double)counts["runtime"]! / 1e9,
                ["estimate"] = new JsonObject(
                    estimate
                        .Where(part => part.Key is not ("reportData" or "physicalCountsFormatted"))
                        .Select(part => KeyValuePair.Create(part.Key, part.Value?.DeepClone()))
                ),
            }
            : throw new InputException($"Microsoft's resource estimator cannot take this circuit: {estimate["message"]}");
    }
}
