using System.Collections.Immutable;
using System.Text;

namespace QuantumRail.Quantum;

/// <summary>The steps of writing an LP file. Variable i of the QUBO is called <c>xi</c>.</summary>
internal static class LpText
{
    /// <summary>Readers of the format limit the length of a line.</summary>
    private const int ItemsPerLine = 4;

    /// <summary>Opens the objective. Each variable has a term in it, so that a solver numbers them as the QUBO does.</summary>
    public static StringBuilder StartWithLinearTerms(Qubo qubo)
    {
        var text = new StringBuilder("Minimize\n obj:\n");
        AppendWrapped(text, TermListWriter.Diagonal(qubo).Select(term => $"{Signed(term.Weight)} x{term.I}"));
        return text;
    }

    /// <summary>Adds the QUBO's own constraints to the open section of them, and declares its variables.</summary>
    public static string EndWithConstraints(StringBuilder text, Qubo qubo)
    {
        AppendSums(text, "group", qubo.OneHot, "= 1");
        AppendSums(text, "exactlyOne", qubo.ExactlyOne, "= 1");
        AppendSums(text, "atMostOne", qubo.AtMostOne, "<= 1");
        text.Append("Binary\n");
        AppendWrapped(text, Enumerable.Range(0, qubo.Variables).Select(variable => $" x{variable}"));
        text.Append("End\n");
        return text.ToString();
    }

    public static string Signed(double weight)
    {
        char sign = weight < 0 ? '-' : '+';
        return $" {sign} {Math.Abs(weight).Text()}";
    }

    public static void AppendWrapped(StringBuilder text, IEnumerable<string> items)
    {
        foreach (string[] line in items.Chunk(ItemsPerLine))
        {
            text.AppendJoin("", line).Append('\n');
        }
    }

    private static void AppendSums(StringBuilder text, string name, ImmutableArray<ImmutableArray<int>> sets, string bound)
    {
        foreach ((int index, ImmutableArray<int> set) in sets.Index())
        {
            text.Append(' ').Append(name).Append(index).Append(":\n");
            AppendWrapped(text, set.Select(variable => $" + x{variable}"));
            text.Append(' ').Append(bound).Append('\n');
        }
    }
}
