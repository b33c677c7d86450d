using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A solved DISPLIB problem in plain sentences.</summary>
internal static class DisplibSummary
{
    public const string Checked = "The independent check finds that every rule is kept.";

    public static string Title(DisplibProblem problem)
    {
        string trains = Spelling.Count(problem.Trains, "train");
        string operations = Spelling.Count(problem.Operations, "operation");
        string name = Spelling.ReplaceControls(problem.Name, '?');
        return $"{name}: {trains}, {operations}, {Spelling.Count(problem.Resources.Length, "resource")}";
    }

    /// <summary>How good the solution is.</summary>
    public static string[] Verdict(DisplibResult result, DisplibSchedule schedule)
    {
        string figures = $"Cost {schedule.Cost}. Lower bound {result.LowerBound}";
        string verdict = result.IsProvenOptimal
            ? $"{figures}, so this solution is optimal."
            : $"{figures}, with each train alone: the optimum lies between the two.";
        return [verdict, Checked];
    }

    /// <summary>What each stage of the search reached.</summary>
    public static List<string> Stages(DisplibResult result)
    {
        const string Given = "Given solution, with each event as early as its order allows";
        static string Reached(double cost) => $"cost {cost.Rounded()}";
        List<string> lines = SearchSummary.Stages(result.Options, [result.Search], Reached, Given, result.Interrupted);
        return result.Interrupted ? [.. lines, "Interrupted: this is the best solution so far."] : lines;
    }
}
