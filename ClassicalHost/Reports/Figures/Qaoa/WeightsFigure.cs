using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QUBO's weights, as an upper triangular matrix.</summary>
internal static class WeightsFigure
{
    /// <summary>With more, a cell would be under four pixels wide.</summary>
    private const int MostVariables = 130;

    public static Figure Of(Qubo qubo)
    {
        int shown = Math.Min(qubo.Variables, MostVariables);
        var weights = new double[shown, shown];
        foreach (Term term in qubo.Terms.Where(term => term.J < shown))
        {
            weights[term.J, term.I] = term.Weight;
        }

        string title = shown < qubo.Variables ? $"The QUBO's weights, for its first {shown} variables" : "The QUBO's weights";
        var columns = new Axis("variable j") { IsWhole = true, Range = (-0.5, shown - 0.5) };
        var rows = new Axis("variable i") { IsWhole = true, Range = (shown - 0.5, -0.5) };
        return new Figure(title, columns, rows, [])
        {
            HeatMap = new HeatMap("weight of z_i·z_j", (0, shown - 1), (0, shown - 1), weights, Diverging: true),
            Width = 700,
            Height = 620,
        };
    }
}
