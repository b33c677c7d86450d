using System.Text;

namespace QuantumRail.Quantum;

/// <summary>
/// The CPLEX LP format without products, by the standard linearisation: a continuous y ≥ 0 stands for each x_i·x_j. Its least
/// value is the QUBO's, over the valid strings.
/// </summary>
internal sealed class LinearLpFormat : IWritableFormat
{
    public QuboFormat Name => QuboFormat.LpLinear;

    public bool HasOffset => true;

    public bool HasConstraints => true;

    public Recognition Recognize(QuboSource source) => Evidence.None;

    public string Write(Qubo qubo)
    {
        Term[] products = [.. TermListWriter.QuadraticTerms(qubo)];
        StringBuilder text = LpText.StartWithLinearTerms(qubo);
        LpText.AppendWrapped(text, products.Select(term => $"{LpText.Signed(term.Weight)} {ProductName(term)}"));

        // GLPK refuses a constant in the objective, and CBC drops it. GLPK also wants at least one constraint.
        text.Append(LpText.Signed(qubo.Offset)).Append(" one\nSubject To\n unit: one = 1\n");
        text.AppendJoin("", products.Select(Constraints));
        return LpText.EndWithConstraints(text, qubo);
    }

    private static string ProductName(Term term) => $"y{term.I}_{term.J}";

    /// <summary>A minimum pushes y down if its weight is positive, and up if not. So it needs bounds on that side only.</summary>
    private static string Constraints(Term term)
    {
        string y = ProductName(term);
        return term.Weight > 0
            ? $" {y}_both: x{term.I} + x{term.J} - {y} <= 1\n"
            : $" {y}_first: {y} - x{term.I} <= 0\n {y}_second: {y} - x{term.J} <= 0\n";
    }
}
