using System.Text.Json.Nodes;
using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The documents that <c>qaoa --json</c> prints. Keys are a contract: add to them, and rename none.</summary>
internal static class QaoaJson
{
    private static readonly string[] KeysFromShots =
        ["expectation", "cvar", "validProbability", "optimumProbability", "approximationRatio", "top"];

    public static JsonObject OfQaoa(QaoaResult result)
    {
        JsonObject document = With(OfRun(result), result.Observables);
        if (result.Postselected is { } valid)
        {
            document["postselected"] = new JsonObject
            {
                ["kept"] = valid.Kept,
                ["expectation"] = valid.Expectation,
                ["optimumProbability"] = valid.OptimumProbability,
                ["approximationRatio"] = valid.ApproximationRatio,
            };
        }

        if (result.Mitigated is { } mitigated)
        {
            document["mitigated"] = With(new JsonObject { ["expectation"] = mitigated.Expectation }, mitigated.Observables);
        }

        return document;
    }

    public static JsonObject OfRailwayQaoa(RailwayQaoaResult result)
    {
        JsonObject document = OfQaoa(result.Qaoa);
        document["formulation"] = result.Formulation;
        document["direction"] = result.Scenario.DirectionName();
        document["schedule"] = null;
        if (result is { Scheme: { } scheme, Simulation: { } simulation })
        {
            document["schedule"] = new JsonObject
            {
                ["samples"] = result.Qaoa.Readout.Samples,
                ["cost"] = ResultJson.OfCost(simulation.Cost),
                ["conflicts"] = simulation.Conflicts,
                ["scheme"] = scheme.ToJsonObject(),
                ["timetable"] = RailTables.Timetable(result.Scenario, simulation.Timetable).ToJson(),
            };
        }

        return document;
    }

    private static JsonObject With(JsonObject document, Observables? observables)
    {
        if (observables is not null)
        {
            document["marginals"] = JsonFile.List(observables.Marginals);
            document["correlations"] = JsonFile.List(observables.Correlations, pair => new JsonArray(pair.I, pair.J, pair.Value));
        }

        return document;
    }

    private static JsonObject OfRun(QaoaResult result) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["qubits"] = result.Circuit.Qubo.Variables,
            ["layers"] = result.Circuit.Layers,
            ["ansatz"] = result.Circuit.Ansatz.Options.Ansatz.Name,
            ["kernels"] = result.Circuit.Ansatz.Options.Kernels is { IsBuiltIn: false } own ? own.Folder : null,
            ["mixer"] = result.Circuit.Ansatz.IsQaoa ? Names<Mixer>.Of(result.Circuit.Ansatz.Options.Mixer) : null,
            ["backend"] = result.Backend,
            ["gamma"] = result.Circuit.Ansatz.IsQaoa ? JsonFile.List(result.Circuit.Gamma) : null,
            ["beta"] = result.Circuit.Ansatz.IsQaoa ? JsonFile.List(result.Circuit.Beta) : null,
            ["parameters"] = JsonFile.List(result.Circuit.Parameters),
            ["expectation"] = result.Expectation,
            ["standardError"] = result.StandardError,
            ["cvar"] = result.Cvar,
            ["cvarAlpha"] = result.Options.CvarAlpha,
            ["gibbs"] = result.Options.Gibbs,
            ["shots"] = result.Shots,
            ["exact"] = result.IsExact,
            ["truncation"] = result.Truncation is { } truncation ? OfTruncation(truncation) : null,
            ["estimated"] = JsonFile.List(EstimatedKeys(result)),
            ["optimum"] = result.Optimum,
            ["validProbability"] = result.Readout.ValidProbability,
            ["optimumProbability"] = result.OptimumProbability,
            ["uniformProbability"] = result.UniformProbability,
            ["approximationRatio"] = result.ApproximationRatio,
            ["optimizer"] = NameOrNull(result.Optimizer),
            ["evaluations"] = result.Evaluations,
            ["interrupted"] = result.Interrupted,
            ["notes"] = JsonFile.List(result.Notes),
            ["bestSample"] = result.BestSample is { } best ? OfSample(best, result.Readout) : null,
            ["top"] = OfTop(result),
        };

    private static string? NameOrNull<T>(T? value)
        where T : struct, Enum => value is { } known ? Names<T>.Of(known) : null;

    private static JsonArray OfTop(QaoaResult result)
    {
        JsonArray rows = QaoaSummary.Strings(result).ToJson();
        foreach ((JsonNode? row, Outcome outcome) in rows.Zip(result.Top))
        {
            // A file's legend may have a column of this name already.
            row!.AsObject().TryAdd("valid", outcome.IsValid);
        }

        return rows;
    }

    private static JsonObject OfTruncation(Truncation truncation) =>
        new()
        {
            ["bond"] = truncation.Bond,
            ["fidelity"] = truncation.Fidelity,
            ["expectationAtHalfBond"] = truncation.ExpectationAtHalfBond,
            ["tuningBond"] = truncation.TuningBond,
        };

    private static JsonObject OfSample(Outcome sample, Readout readout) =>
        new()
        {
            ["bits"] = sample.Bits,
            ["energy"] = sample.Energy,
            ["probability"] = sample.Probability,
            ["samples"] = readout.Samples,
            ["uniformEnergy"] = readout.BestUniformEnergy,
        };

    /// <summary>The keys of a QAOA document whose values, unless null, have a sampling error.</summary>
    private static string[] EstimatedKeys(QaoaResult result) =>
        result switch
        {
            { Shots: not null, Observables: not null } => [.. KeysFromShots, "marginals", "correlations"],
            { Shots: not null } => KeysFromShots,
            { Readout.IsValidityEstimated: true } => ["validProbability", "approximationRatio"],
            _ => [],
        };
}
