using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QUBO search in terms of the user's function. If that is to be maximised, its negative was searched.</summary>
internal sealed class QuboSummary(QuboResult result, bool maximized)
{
    /// <summary>Enough to tell close energies apart, and few enough to hide rounding error.</summary>
    private const int Decimals = 9;

    public QuboResult Result => result;

    public bool Maximized => maximized;

    public double Energy => WithUsersSign(result.Energy);

    public double FrontStageEnergy => WithUsersSign(result.Part.FrontCost);

    public double RefinedEnergy => WithUsersSign(result.Part.Best.Cost);

    /// <summary>The best energy, and its string.</summary>
    public List<string> Answer()
    {
        string found = $"{(maximized ? "Highest" : "Lowest")} energy found: {Energy.Rounded(Decimals)}";
        if (result.Interrupted)
        {
            found += " (interrupted)";
        }

        return result.ConstraintNote is { } note ? [found, result.Bits, note] : [found, result.Bits];
    }

    /// <summary>What each stage of the search reached.</summary>
    public List<string> Stages()
    {
        List<string> lines = [];
        if (result.Penalty > 0)
        {
            lines.Add($"The search held the constraints with a penalty of {result.Penalty.Significant(3)}.");
        }

        if (result.HiddenGroups > 0)
        {
            lines.Add($"Found {Spelling.Count(result.HiddenGroups, "one-hot group")} in the matrix.");
        }

        if (result.Recursion is { } recursion)
        {
            return [.. lines, .. Describe(recursion)];
        }

        string Measure(double energy) => Reached(WithUsersSign(energy));
        return [.. lines, .. SearchSummary.Stages(result.Options, [result.Part], Measure, "Given string", result.Interrupted)];
    }

    // Adding 0.0 turns −0 into 0.
    public double WithUsersSign(double energy) => (maximized ? -energy : energy) + 0.0;

    private static string Reached(double energy) => $"energy {energy.Rounded(Decimals)}";

    private IEnumerable<string> Describe(RecursionSummary recursion)
    {
        yield return $"Recursive QAOA, one layer, {Names<Mixer>.Of(recursion.Mixer)} mixer: {Reached(Energy)} after "
            + $"{Spelling.Count(recursion.Steps, "step")} and {Spelling.Count(recursion.Circuits, "circuit")}.";
        yield return $"Enumerated once no coupling was left: {Spelling.Count(recursion.EnumeratedVariables, "variable")}.";
        if (recursion.GreedyVariables > 0)
        {
            string rest = Spelling.Count(recursion.GreedyVariables, "variable");
            yield return $"Stopped early, so the greedy rule set the last {rest}.";
        }

        yield return $"Greedy control, the same recursion with no circuit: {Reached(WithUsersSign(recursion.GreedyEnergy))}.";
    }
}
