using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>What a search gained, and how.</summary>
internal static class SolveFigures
{
    private const int MostMilestones = 300;

    public static Figure Cost(SolveResult result)
    {
        string[] names = ["first come, first served", "this scheme", "lower bound"];
        var parts = new[] { result.FirstComeFirstServed, result.Cost }
            .Select(cost => RailTables.Parts(result.Scenario, cost))
            .ToArray();
        IEnumerable<Series> stacked = parts[0]
            .Select(
                (part, k) =>
                    new Series(
                        part.Name,
                        Mark.Bars,
                        Pen.Nth(k),
                        [
                            .. parts.Select(
                                (bar, place) =>
                                    new Point(
                                        place,
                                        bar[..(k + 1)].Sum(below => below.Price),
                                        Detail: $"{names[place]}\n{part.Name}: {bar[k].Price.Rounded()}",
                                        Base: bar[..k].Sum(below => below.Price)
                                    )
                            ),
                        ]
                    )
                    {
                        BarWidth = 0.5,
                    }
            );
        var bound = new Series(
            "bound",
            Mark.Bars,
            new Pen(Pen.Grey),
            [new Point(2, result.LowerBound, Detail: $"lower bound: {result.LowerBound.Rounded()}")]
        )
        {
            BarWidth = 0.5,
        };
        return new Figure(
            "Cost by part",
            new Axis("") { Ticks = [.. names.Select((name, place) => ((double)place, name))], Range = (-0.6, 2.6) },
            new Axis("cost") { Range = (0, 1.06 * Math.Max(1, Math.Max(result.Cost.Total, result.FirstComeFirstServed.Total))) },
            [.. stacked.Where(series => series.Points.Any(point => point.Y > point.Base)), bound]
        )
        {
            Height = 380,
        };
    }

    public static Figure Convergence(SolveResult result)
    {
        List<Direction> directions = result.Scenario.Directions();
        List<Series> series =
        [
            .. result.Parts.Select(
                (part, k) =>
                {
                    // A large search has many thousands of improvements. The first and the last are always kept.
                    int stride = 1 + part.Milestones.Count / MostMilestones;
                    Milestone[] steps =
                    [
                        .. part.Milestones.Where((_, index) => index % stride == 0),
                        part.Milestones[^1],
                        new(part.FrontEvaluations + part.Refinement.Evaluations, part.Best.Cost),
                    ];
                    string name = directions.Count == result.Parts.Count ? Names<Direction>.Of(directions[k]) : "both directions";
                    return new Series(
                        name,
                        Mark.Line,
                        Pen.Nth(k),
                        [
                            .. steps
                                .Zip(steps.Skip(1))
                                .SelectMany(pair => new[] { pair.First, pair.Second with { Cost = pair.First.Cost } })
                                .Select(step => new Point(
                                    step.Evaluations,
                                    step.Cost,
                                    Detail: $"{name}: {step.Cost.Rounded()} after {Spelling.Count(step.Evaluations, "evaluation")}"
                                )),
                        ]
                    );
                }
            ),
        ];
        if (result.Refinement.Rounds > 0)
        {
            string name = result.Options.Refinement.Refiner == Refiner.Qaoa ? "hand-over to QAOA" : "hand-over to refinement";
            series.Add(
                new Series(
                    name,
                    Mark.Points,
                    new Pen(Pen.Vermilion, 3, 4),
                    [
                        .. result.Parts.Select(part => new Point(
                            part.FrontEvaluations,
                            part.FrontCost,
                            Detail: $"{name} at {part.FrontCost.Rounded()}"
                        )),
                    ]
                )
            );
        }

        return new Figure(
            "Convergence",
            new Axis("evaluations") { IsLogarithmic = true },
            new Axis($"best {SolveSummary.Measure(result)}"),
            series
        )
        {
            Height = 380,
        };
    }
}
