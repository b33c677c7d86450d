using System.Text.Json.Nodes;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>Results as the JSON documents that <c>--json</c> prints. Keys are a contract: add to them, and rename none.</summary>
internal static class ResultJson
{
    private const double NanosecondsPerSecond = 1e9;

    public static LongDocument OfSolve(SolveResult result)
    {
        var head = new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["scenario"] = result.Scenario.Name,
            ["algorithm"] = result.Options.AlgorithmName,
            ["fitted"] = result.Options.FrontStage.IsFitted,
            ["objective"] = Names<Objective>.Of(result.Options.Objective),
            ["formulation"] = result.Formulation?.Name,
            ["seed"] = result.Options.Seed,
            ["cost"] = OfCost(result.Cost),
            ["lowerBound"] = result.LowerBound,
            ["optimal"] = result.IsProvenOptimal,
            ["firstComeFirstServed"] = OfCost(result.FirstComeFirstServed),
            ["conflicts"] = result.Conflicts,
            ["fluctuation"] = result.Fluctuation.Rate,
            ["draws"] = result.Fluctuation.DistinctDraws,
            ["quboEnergy"] = OfQuboEnergies(result),
            ["frontStage"] = OfFrontStage(result.FrontStageEvaluations, result.FrontStageValue),
            ["refinement"] = OfRefinement(result.Refinement, result.FinalValue),
            ["interrupted"] = result.Interrupted,
            ["scheme"] = result.Scheme.ToJsonObject(),
        };
        return WithTimetable(head, result.Scenario, result.Timetable);
    }

    public static JsonObject OfQuboSearch(QuboSummary summary)
    {
        QuboResult result = summary.Result;
        return new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["algorithm"] = result.Options.AlgorithmName,
            ["fitted"] = result.Options.FrontStage.IsFitted,
            ["sense"] = summary.Maximized ? "max" : "min",
            ["energy"] = summary.Energy,
            ["bits"] = result.Bits,
            ["valid"] = result.Valid,
            ["hiddenGroups"] = result.HiddenGroups,
            ["frontStage"] = OfFrontStage(result.Part.FrontEvaluations, summary.FrontStageEnergy),
            ["refinement"] = OfRefinement(result.Refinement, summary.RefinedEnergy),
            ["recursion"] = result.Recursion is { } recursion ? OfRecursion(recursion, summary) : null,
            ["interrupted"] = result.Interrupted,
        };
    }

    public static LongDocument OfSimulation(SimulationResult result)
    {
        var head = new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["scenario"] = result.Scenario.Name,
            ["cost"] = OfCost(result.Cost),
            ["conflicts"] = result.Conflicts,
            ["draws"] = result.Draws,
        };
        return WithTimetable(head, result.Scenario, result.Timetable);
    }

    public static JsonObject OfStudy(StudyResult result)
    {
        var document = new JsonObject { ["format"] = JsonFile.Format };
        foreach ((string key, JsonNode? value) in result.Header)
        {
            document[key] = value?.DeepClone();
        }

        document["complete"] = result.IsComplete;
        document["summary"] = JsonFile.List(result.Parts.SelectMany(part => part.Summary), row => row.ToJson());
        document["rows"] = JsonFile.List(result.Parts.SelectMany(part => part.Rows), row => row.ToJson());
        return document;
    }

    public static JsonObject OfMetrics(CircuitMetrics metrics)
    {
        var gates = new JsonObject();
        foreach ((string gate, int count) in metrics.Counts)
        {
            gates[gate] = count;
        }

        return new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["qubits"] = metrics.Qubits,
            ["basis"] = JsonFile.List(metrics.Counts.Keys),
            ["gates"] = gates,
            ["depth"] = metrics.Depth,
            ["twoQubitDepth"] = metrics.TwoQubitDepth,
            ["twoQubitGates"] = metrics.TwoQubitGates,
            ["zzDepth"] = metrics.ZzDepth,
            ["cxGates"] = metrics.CxGates,
            ["cxDepth"] = metrics.CxDepth,
            ["swaps"] = metrics.Swaps,
            ["expectedFaults"] = metrics.ExpectedFaults,
            ["device"] = metrics.Device,
            ["placement"] = new JsonObject
            {
                ["start"] = JsonFile.List(metrics.StartPlacement),
                ["end"] = JsonFile.List(metrics.EndPlacement),
            },
        };
    }

    /// <summary>The estimator's report, without the text that is there to lay out its own viewer.</summary>
    public static JsonObject OfEstimate(string report)
    {
        JsonObject estimate = JsonNode.Parse(report)![0]!.DeepClone().AsObject();
        if (estimate["physicalCounts"] is not { } counts)
        {
            throw new InputException($"Microsoft's resource estimator cannot take this circuit: {estimate["message"]}");
        }

        estimate.Remove("reportData");
        estimate.Remove("physicalCountsFormatted");
        return new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["physicalQubits"] = counts["physicalQubits"]!.DeepClone(),
            ["runtimeSeconds"] = (double)counts["runtime"]! / NanosecondsPerSecond,
            ["estimate"] = estimate,
        };
    }

    public static JsonObject OfCircuitText(Circuit circuit, CircuitForm form, string text) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["gamma"] = circuit.Ansatz.IsQaoa ? JsonFile.List(circuit.Gamma) : null,
            ["beta"] = circuit.Ansatz.IsQaoa ? JsonFile.List(circuit.Beta) : null,
            ["parameters"] = JsonFile.List(circuit.Parameters),
            ["emit"] = Names<CircuitForm>.Of(form),
            ["text"] = text,
        };

    public static JsonObject OfQuboText(QuboFormat format, string text) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["to"] = Names<QuboFormat>.Of(format),
            ["text"] = text,
        };

    public static JsonObject OfFiles(IEnumerable<string> paths) =>
        new() { ["format"] = JsonFile.Format, ["files"] = JsonFile.List(paths) };

    private static LongDocument WithTimetable(JsonObject head, Scenario scenario, IReadOnlyList<TimetableRow> timetable) =>
        new(head, "timetable", RailTables.Timetable(scenario, timetable).ToJsonRows());

    public static JsonObject OfCost(Cost cost) =>
        new()
        {
            ["total"] = cost.Total,
            ["delay"] = cost.Delay,
            ["trackChanges"] = cost.TrackChanges,
            ["fluctuation"] = cost.Fluctuation,
            ["platformOverflow"] = cost.PlatformOverflow,
        };

    /// <summary>The energy in each direction, or null unless the objective was the QUBO.</summary>
    private static JsonObject? OfQuboEnergies(SolveResult result)
    {
        if (result.Energies.Count == 0)
        {
            return null;
        }

        var energies = new JsonObject();
        foreach ((string direction, double energy) in result.Energies)
        {
            energies[direction] = energy;
        }

        return energies;
    }

    public static JsonObject OfFrontStage(long evaluations, double value) =>
        new() { ["evaluations"] = evaluations, ["value"] = value };

    private static JsonObject OfRecursion(RecursionSummary recursion, QuboSummary summary) =>
        new()
        {
            ["mixer"] = Names<Mixer>.Of(recursion.Mixer),
            ["steps"] = recursion.Steps,
            ["circuits"] = recursion.Circuits,
            ["enumeratedVariables"] = recursion.EnumeratedVariables,
            ["greedyVariables"] = recursion.GreedyVariables,
            ["greedyEnergy"] = summary.WithUsersSign(recursion.GreedyEnergy),
        };

    public static JsonObject OfRefinement(RefinementSummary summary, double value) =>
        new()
        {
            ["refiner"] = summary.Refiner,
            ["backend"] = summary.Backend,
            ["rounds"] = summary.Rounds,
            ["circuits"] = summary.Circuits,
            ["improvements"] = summary.Improvements,
            ["evaluations"] = summary.Evaluations,
            ["value"] = value,
            ["notes"] = JsonFile.List(summary.Notes),
        };
}
