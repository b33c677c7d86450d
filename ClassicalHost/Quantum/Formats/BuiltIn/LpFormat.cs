using System.Text;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>The CPLEX LP format, with a quadratic objective over binary variables.</summary>
internal sealed partial class LpFormat : IReadableFormat, IWritableFormat
{
    public QuboFormat Name => QuboFormat.Lp;

    public bool HasOffset => true;

    public bool HasConstraints => true;

    public Recognition Recognize(QuboSource source)
    {
        // A matrix may have a title such as "Maximize profit", so the first keyword alone is not enough.
        bool hasSections = FirstKeyword().IsMatch(source.Text) && LaterKeyword().IsMatch(source.Text);
        return hasSections || source.File.HasExtension(".lp") ? Evidence.Signature : Evidence.None;
    }

    public QuboReading Read(QuboSource source) => LpConversion.ToQubo(LpParser.Parse(source), source);

    public string Write(Qubo qubo)
    {
        StringBuilder text = LpText.StartWithLinearTerms(qubo);
        Term[] quadratic = [.. TermListWriter.QuadraticTerms(qubo)];
        if (quadratic.Length > 0)
        {
            // The format halves what stands in the brackets.
            text.Append(" + [\n");
            LpText.AppendWrapped(text, quadratic.Select(term => $"{LpText.Signed(2 * term.Weight)} x{term.I} * x{term.J}"));
            text.Append(" ] / 2\n");
        }

        text.Append(LpText.Signed(qubo.Offset));
        text.Append("\nSubject To\n");
        return LpText.EndWithConstraints(text, qubo);
    }

    public string? Requirement(Qubo qubo) =>
        qubo.Couplings == 0
            ? null
            : "This file needs a solver for quadratic programs, such as CPLEX or Gurobi. For GLPK or CBC, write lp-linear.";

    /// <summary>The first word after any comments.</summary>
    [GeneratedRegex(@"^(?>\s+|\\.*)*(?:(?:min|max)(?:imi[sz]e|imum)?|subject to)\s", RegexOptions.IgnoreCase)]
    private static partial Regex FirstKeyword();

    [GeneratedRegex(@"^[ \t]*(?:bin(?:ary|aries)?|gen(?:erals?)?|end)\b", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex LaterKeyword();
}
