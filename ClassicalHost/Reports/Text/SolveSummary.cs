using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A solved scenario in plain sentences.</summary>
internal static class SolveSummary
{
    public static string Title(Scenario scenario)
    {
        string name = string.IsNullOrEmpty(scenario.Name) ? "Scenario" : scenario.Name;
        string trains = Spelling.Count(scenario.Trains.Length, "train");
        string stations = Spelling.Count(scenario.Stations.Length, "station");
        return $"{name}: {trains}, {stations}";
    }

    /// <summary>How good the scheme is.</summary>
    public static List<string> Verdict(SolveResult result)
    {
        List<string> lines = [];
        if (result.Fluctuation.Rate > 0)
        {
            lines.Add(Draws(result.Fluctuation));
        }

        lines.Add(AgainstLowerBound(result));
        lines.Add(AgainstFirstComeFirstServed(result));
        lines.Add(Conflicts(result.Conflicts));
        if (result.Energies.Count > 0)
        {
            lines.Add(QuboEnergies(result));
        }

        return lines;
    }

    /// <summary>What each stage of the search reached.</summary>
    public static List<string> Stages(SolveResult result)
    {
        string Reached(double value) => $"{Measure(result)} {value.Rounded()}";
        List<string> lines = SearchSummary.Stages(result.Options, result.Parts, Reached, "Given scheme", result.Interrupted);
        return result.Interrupted ? [.. lines, "Interrupted: this is the best scheme so far."] : lines;
    }

    /// <summary>What the search minimised.</summary>
    public static string Measure(SolveResult result) =>
        result.Options.Objective switch
        {
            Objective.Simulation => "cost",
            Objective.Qubo => "total energy",
            Objective.Robust => "planned mean cost",
        };

    public static string Conflicts(int count) => $"The independent check finds {Spelling.Count(count, "conflict")}.";

    private static string Draws(Fluctuation fluctuation) =>
        $"Costs are means over {Spelling.Count(fluctuation.Draws, "fresh draw")} at ±{(100 * fluctuation.Rate).Rounded()}%. "
        + "The timetable is on the base running times.";

    private static string AgainstLowerBound(SolveResult result)
    {
        string figures = $"Cost {result.Cost.Total.Rounded()}. Lower bound {result.LowerBound.Rounded()}";
        return result.IsProvenOptimal
            ? $"{figures}, so this scheme is optimal."
            : $"{figures}: the optimum lies between the two.";
    }

    private static string AgainstFirstComeFirstServed(SolveResult result)
    {
        double baseline = result.FirstComeFirstServed.Total;
        string figure = $"First come, first served costs {baseline.Rounded()}";
        if (!Elite.IsBetter(result.Cost.Total, baseline))
        {
            return $"{figure}, so this scheme is no better.";
        }

        double percentSaved = 100 * (1 - result.Cost.Total / baseline);
        return $"{figure}, so the search saves {percentSaved.Rounded(1)}%.";
    }

    private static string QuboEnergies(SolveResult result)
    {
        var energies = result.Energies.Select(side => $"{side.Energy.Rounded()} {side.Direction}");
        string caveat = result.Formulation!.Caveat;
        return $"QUBO energy: {string.Join(", ", energies)}. {caveat}";
    }
}
