using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Lists every ground state of each direction's QUBO, and simulates it. The QUBO cannot tell them apart, and the railway can.</summary>
internal sealed class LandscapeExperiment : IExperiment
{
    private const int MostStates = 100_000;

    public string[] Headline => ["direction", "groundStates", "energy", "lowestCost", "meanCost", "highestCost"];

    public IEnumerable<Func<Row[]>> Plan(Bench bench) =>
        bench
            .Options.Scenario.ByDirection()
            .Select(side =>
                (Func<Row[]>)(
                    () =>
                    {
                        string direction = Names<Direction>.Of(side.Trains[0].Direction);
                        var encoding = new RailwayQubo(side, side.Trains[0].Direction);
                        var range = new ValidRange(encoding.Qubo, bench.Cancellation);
                        List<string> states = range.Optima(MostStates)
                            ?? throw new InputException(
                                $"the QUBO of the {side.Trains.Length} {direction} trains is too large for its ground states to be listed: "
                                    + $"the limits are 2^30 one-hot strings and {Spelling.Count(MostStates, "ground state")}"
                            );
                        return
                        [
                            .. states
                                .Select(encoding.Decode)
                                .Select(scheme => new Row
                                {
                                    ["direction"] = direction,
                                    ["order"] = string.Join(' ', scheme.Order),
                                    ["tracks"] = string.Join(' ', scheme.Order.Select(id => string.Join('/', scheme.Tracks[id]))),
                                    ["energy"] = range.Optimum,
                                    ["cost"] = Simulator.Run(side, scheme, null, bench.Cancellation).Cost.Total,
                                }),
                        ];
                    }
                )
            );

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        rows.GroupBy(row => row["direction"])
            .Select(side => new Row(side.First().Only(["experiment", "direction"]))
            {
                ["groundStates"] = side.Count(),
                ["energy"] = side.First()["energy"],
                ["lowestCost"] = side.Min(row => row.Number("cost")),
                ["meanCost"] = side.Average(row => row.Number("cost")),
                ["highestCost"] = side.Max(row => row.Number("cost")),
            });
}
