using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The landscape experiment: a histogram of what the QUBO's ground states cost, for each direction.</summary>
internal static class LandscapeFigures
{
    private const int MostBins = 40;

    // The bars of the two directions stand either side of a bin's middle. In bin widths.
    private const double BarSpacing = 0.4;
    private const double BarWidth = 0.38;

    public static IEnumerable<(string Name, Figure Figure)> Of(Row[] groundStates)
    {
        double[] costs = [.. groundStates.Select(row => row.Number("cost")).DefaultIfEmpty()];
        double binWidth = Math.Max(1, Math.Ceiling((costs.Max() - costs.Min()) / MostBins));
        IEnumerable<IGrouping<string, Row>> directions = groundStates.GroupBy(row => row["direction"].Exact);
        Series[] series = [.. directions.Select((direction, index) => Histogram(direction, index, binWidth))];

        var cost = new Axis("simulated cost");
        var count = new Axis("ground states") { IsWhole = true };
        yield return ("costs", new Figure("What the QUBO's ground states cost on the railway", cost, count, series));
    }

    private static Series Histogram(IGrouping<string, Row> direction, int index, double binWidth)
    {
        double MiddleOfBin(Row row) => binWidth * Math.Round(row.Number("cost") / binWidth);
        double offset = binWidth * BarSpacing * (index - 0.5);
        var bars = new List<Point>();
        foreach ((double cost, int count) in direction.CountBy(MiddleOfBin).OrderBy(bin => bin.Key))
        {
            bars.Add(new Point(cost + offset, count, Detail: $"{direction.Key}: {count} at cost {cost.Rounded()}"));
        }

        return new Series(direction.Key, Mark.Bars, Pen.Nth(index), bars) { BarWidth = BarWidth * binWidth };
    }
}
