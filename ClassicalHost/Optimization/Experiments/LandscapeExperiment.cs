using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Simulates every ground state of each direction's QUBO. Their energies are equal, and their costs are not.</summary>
internal sealed class LandscapeExperiment : IExperiment
{
    private const int MostStates = 100_000;

    public string[] Headline => ["direction", "groundStates", "energy", "lowestCost", "meanCost", "highestCost"];

    public bool StudiesPaperQubo => true;

    public bool Repeats => false;

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        foreach (Scenario side in bench.Options.Scenario.ByDirection())
        {
            yield return () => SimulateGroundStates(side, bench.Cancellation);
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        rows.GroupBy(row => row["direction"]).Select(states => SummarizeDirection([.. states]));

    private static Row[] SimulateGroundStates(Scenario side, CancellationToken cancellation)
    {
        Direction direction = side.Trains[0].Direction;
        var encoding = new RailwayQubo(side, direction);
        var range = new ValidRange(encoding.Qubo, cancellation);
        List<string>? groundStates = range.Optima(MostStates);
        if (groundStates is null)
        {
            throw new InputException(
                $"the QUBO of the {side.Trains.Length} {Names<Direction>.Of(direction)} trains is too large for its ground "
                    + $"states to be listed: the limits are 2^30 one-hot strings and {Spelling.Count(MostStates, "ground state")}"
            );
        }

        Row Simulate(Scheme scheme) =>
            new()
            {
                ["direction"] = Names<Direction>.Of(direction),
                ["order"] = string.Join(' ', scheme.Order),
                ["tracks"] = string.Join(' ', scheme.Order.Select(id => string.Join('/', scheme.Tracks[id]))),
                ["energy"] = range.Optimum,
                ["cost"] = Simulator.Run(side, scheme, null, cancellation).Cost.Total,
            };

        return [.. groundStates.Select(bits => Simulate(encoding.Decode(bits)))];
    }

    private static Row SummarizeDirection(Row[] states)
    {
        double[] costs = [.. states.Select(state => state.Number("cost"))];
        return new Row(states[0].Only(["experiment", "direction"]))
        {
            ["groundStates"] = states.Length,
            ["energy"] = states[0]["energy"],
            ["lowestCost"] = costs.Min(),
            ["meanCost"] = costs.Average(),
            ["highestCost"] = costs.Max(),
        };
    }
}
