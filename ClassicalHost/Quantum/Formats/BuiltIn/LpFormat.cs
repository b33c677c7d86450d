using System.Text;

namespace QuantumRail.Quantum;

/// <summary>The CPLEX LP format, which mixed-integer solvers read.</summary>
internal sealed class LpFormat : IWritableFormat
{
    /// <summary>Readers of the format limit the length of a line.</summary>
    private const int ItemsPerLine = 4;

    public QuboFormat Name => QuboFormat.Lp;

    public bool HasOffset => true;

    public Recognition Recognize(QuboSource source) => source.HasExtension(".lp") ? Evidence.Signature : Evidence.None;

    public string Write(Qubo qubo)
    {
        var text = new StringBuilder("Minimize\n obj:\n");
        AppendWrapped(text, TermListWriter.Diagonal(qubo).Select(term => $"{Signed(term.Weight)} x{term.I}"));

        Term[] quadratic = [.. TermListWriter.QuadraticTerms(qubo)];
        if (quadratic.Length > 0)
        {
            // The format halves what stands in the brackets.
            text.Append(" + [\n");
            AppendWrapped(text, quadratic.Select(term => $"{Signed(2 * term.Weight)} x{term.I} * x{term.J}"));
            text.Append(" ] / 2\n");
        }

        text.Append(Signed(qubo.Offset));
        text.Append("\nSubject To\nBinary\n");
        AppendWrapped(text, Enumerable.Range(0, qubo.Variables).Select(variable => $" x{variable}"));
        text.Append("End\n");
        return text.ToString();
    }

    private static string Signed(double weight)
    {
        char sign = weight < 0 ? '-' : '+';
        return $" {sign} {Math.Abs(weight).Text()}";
    }

    private static void AppendWrapped(StringBuilder text, IEnumerable<string> items)
    {
        foreach (string[] line in items.Chunk(ItemsPerLine))
        {
            text.AppendJoin("", line).Append('\n');
        }
    }
}
