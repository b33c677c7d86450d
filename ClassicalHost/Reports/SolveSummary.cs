using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A search's result in plain sentences.</summary>
internal static class SolveSummary
{
    public static string Title(Scenario scenario) =>
        $"{(scenario.Name is { Length: > 0 } name ? name : "Scenario")}: {Spelling.Count(scenario.Trains.Length, "train")}, "
        + Spelling.Count(scenario.Stations.Length, "station");

    public static IEnumerable<string> Verdict(SolveResult result)
    {
        (double cost, double unaided) = (result.Cost.Total, result.FirstComeFirstServed.Total);
        if (result.Fluctuation.Rate > 0)
        {
            yield return $"Costs are means over {Spelling.Count(result.Fluctuation.Draws, "fresh draw")} at ±{(100 * result.Fluctuation.Rate).Rounded()}%. "
                + "The timetable is on the base running times.";
        }

        yield return $"Cost {cost.Rounded()}. Lower bound {result.LowerBound.Rounded()}"
            + (result.IsProvenOptimal ? ", so this scheme is optimal." : ": the optimum lies between the two.");
        yield return $"First come, first served costs {unaided.Rounded()}"
            + (
                Elite.IsBetter(cost, unaided)
                    ? $", so the search saves {(100 * (1 - cost / unaided)).Rounded(1)}%."
                    : ", so this scheme is no better."
            );
        yield return $"The independent check finds {Spelling.Count(result.Conflicts, "conflict")}.";
        if (result.Energies.Count > 0)
        {
            yield return $"QUBO energy: {string.Join(", ", result.Energies.Select(side => $"{side.Energy.Rounded()} {Names<Direction>.Of(side.Direction)}"))}. "
                + "The QUBO cannot see delay, so its best need not be the cheapest scheme.";
        }
    }

    /// <summary>What the search minimised.</summary>
    public static string Measure(SolveResult result) =>
        result.Options.Objective switch
        {
            Objective.Qubo => "total energy",
            Objective.Robust => "planned mean cost",
            _ => "cost",
        };

    public static IEnumerable<string> Stages(SolveResult result)
    {
        string measure = Measure(result);
        yield return result.Algorithm is { } algorithm
            ? FrontStage(algorithm, $"{measure} {result.FrontStageValue.Rounded()}", result.FrontStageEvaluations)
            : $"Given scheme: {measure} {result.FrontStageValue.Rounded()}.";
        if (result.WasRefined)
        {
            yield return Refinement(
                result.Refinement,
                result.Options,
                $"{measure} {result.FinalValue.Rounded()}",
                result.Interrupted
            );
        }

        if (result.Interrupted)
        {
            yield return "Interrupted: this is the best scheme so far.";
        }
    }

    public static string FrontStage(Algorithm algorithm, string reached, long evaluations) =>
        $"Front stage ({Names<Algorithm>.Of(HybridSearch.FrontStageOf(algorithm))}): {reached} after {Spelling.Count(evaluations, "evaluation")}.";

    public static string Refinement(RefinementSummary summary, SearchOptions options, string reached, bool interrupted)
    {
        Refiner refiner = options.Refinement.Refiner;
        string who = refiner == Refiner.Qaoa ? "QAOA" : $"The {Names<Refiner>.Of(refiner)} control";
        string work =
            $"{Spelling.Count(summary.Rounds, "round")}, {Spelling.Count(summary.Circuits, "Q# circuit")}"
            + (summary.Circuits > 0 ? $" on {options.Backend?.Name ?? "statevector"}" : "");
        return summary switch
        {
            { Rounds: 0 } => $"Refinement: no round ran{(interrupted ? "" : ", as no choice fits a window")}.",
            { Improvements: 0 } => $"Refinement ({work}): {who} improved nothing.",
            _ => $"Refinement ({work}): {who} made {Spelling.Count(summary.Improvements, "improvement")}, to {reached}.",
        };
    }
}
