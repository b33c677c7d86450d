using System.Diagnostics;
using QuantumRail.Simulation;

namespace QuantumRail.CpSat;

/// <summary>
/// How CP-SAT is used when the whole model is too much for it: on every core, it frees a few neighbouring trains of the best plan and solves for
/// them. The neighbourhood grows while it is solved to the end, and shrinks when it is not.
/// </summary>
internal static class NeighbourhoodSearch
{
    private const double LongestSolve = 0.2;

    public static double BestCost(Plan start, double seconds, bool exact)
    {
        var clock = Stopwatch.StartNew();
        (Plan best, double lowest, int trains) = (start, double.PositiveInfinity, start.Order.Length);
        Workers.For(Environment.ProcessorCount, Environment.ProcessorCount, worker =>
        {
            var random = new SeededRandom(worker);
            for (double size = 3; seconds - clock.Elapsed.TotalSeconds is var left and > 0;)
            {
                int count = Math.Clamp((int)(size + random.NextDouble()), 1, trains);
                var model = new ScheduleModel(
                    best,
                    Math.Clamp(random.Next(trains + count - 1) - count + 1, 0, trains - count),
                    count,
                    exact
                );
                size = Math.Clamp(
                    size + (model.Solve(Math.Min(left, LongestSolve), 1, random.Next(1 << 30)) ? 0.1 : -0.3),
                    2,
                    Math.Max(2, trains)
                );
                lock (clock)
                {
                    (best, lowest) = model.BestCost <= lowest ? (model.Best, model.BestCost) : (best, lowest);
                }
            }
        });
        return lowest;
    }
}
