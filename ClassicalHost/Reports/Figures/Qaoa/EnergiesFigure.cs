using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A histogram of the energies that a QAOA circuit gives, beside those of uniform sampling.</summary>
internal static class EnergiesFigure
{
    // The two bars of a bin stand either side of its lowest energy. In bin widths.
    private const double BarOffset = 0.22;
    private const double BarWidth = 0.42;

    public static Figure Of(EnergyHistogram bins, QaoaResult result)
    {
        string uniformName = result.Circuit.Ansatz.UsesGroups ? "uniform over one-hot strings" : "uniform";
        Series[] series =
        [
            Bars("QAOA", bins.Measured, bins, Pen.Nth(0), -BarOffset),
            Bars(uniformName, bins.Uniform, bins, Pen.Nth(1), BarOffset),
        ];
        Axis probability = new Axis("probability").ForBarsUpTo(Math.Max(bins.Measured.Max(), bins.Uniform.Max()));
        string source = bins.IsSampled ? ", from samples" : "";
        string truncated = result.Truncation is { Fidelity: < 1 } ? " of a truncated state" : "";
        return new Figure($"The distribution of energies{source}{truncated}", new Axis("energy"), probability, series);
    }

    private static Series Bars(string name, double[] mass, EnergyHistogram bins, Pen pen, double offset)
    {
        var bars = new List<Point>();
        foreach ((int bin, double probability) in mass.Index().Where(bin => bin.Item > 0))
        {
            string detail = $"{name}\nenergy from {(Cell)(bins.Lowest + bins.Width * bin)}: {(Cell)probability}";
            bars.Add(new Point(bins.Lowest + bins.Width * (bin + offset), probability, Detail: detail));
        }

        return new Series(name, Mark.Bars, pen, bars) { BarWidth = BarWidth * bins.Width };
    }
}
