using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>The parts of a scheme's cost as a stacked bar, between first come, first served and the lower bound.</summary>
internal static class CostFigure
{
    private const double BarWidth = 0.5;

    private static readonly string[] BarNames = ["first come, first served", "this scheme", "lower bound"];

    public static Figure Of(SolveResult result)
    {
        Cost[] costs = [result.FirstComeFirstServed, result.Cost];
        var boundBar = new Point(costs.Length, result.LowerBound, Detail: $"lower bound: {result.LowerBound.Rounded()}");
        var bound = new Series("bound", Mark.Bars, new Pen(Pen.Grey), [boundBar]) { BarWidth = BarWidth };
        Axis up = new Axis("cost").ForBarsUpTo(Math.Max(1, costs.Max(cost => cost.Total)));
        return new Figure("Cost by part", Axis.OfCategories(BarNames), up, [.. StackedParts(result.Scenario, costs), bound]);
    }

    /// <summary>A series for each part that costs anything, with its share of each bar.</summary>
    private static IEnumerable<Series> StackedParts(Scenario scenario, Cost[] costs)
    {
        var blocksByPart = new OrderedDictionary<string, List<Point>>();
        foreach ((int bar, Cost cost) in costs.Index())
        {
            double bottom = 0;
            foreach (var part in RailTables.Parts(scenario, cost))
            {
                string detail = $"{BarNames[bar]}\n{part.Name}: {part.Price.Rounded()}";
                blocksByPart.TryAdd(part.Name, []);
                blocksByPart[part.Name].Add(new Point(bar, bottom + part.Price, Detail: detail, Base: bottom));
                bottom += part.Price;
            }
        }

        foreach ((int index, (string name, List<Point> blocks)) in blocksByPart.Index())
        {
            if (blocks.Any(block => block.Y > block.Base))
            {
                yield return new Series(name, Mark.Bars, Pen.Nth(index), blocks) { BarWidth = BarWidth };
            }
        }
    }
}
