using QuantumRail;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace Extensions;

/// <summary>
/// One bit for each train, which keeps to track 1 or to track 2. The quickest trains go first, and two on one track are charged
/// the time for which the first holds up the second at the start. That is a maximum cut.
/// </summary>
public sealed class TwoTrackFormulation : IFormulation
{
    /// <inheritdoc/>
    public string Name => "two-tracks";

    /// <inheritdoc/>
    public ISchemeQubo Formulate(Scenario scenario, Direction direction, CancellationToken cancellation = default)
    {
        Train[] trains = [.. scenario.Trains.Where(train => train.Direction == direction).OrderBy(JourneyTime)];
        if (trains.Length == 0 || scenario.Tracks.Min() < 2)
        {
            throw new InputException($"the {Name} formulation needs trains in this direction, and two tracks in every section");
        }

        // Two bits are equal where 1 − a − b + 2ab is 1.
        var terms = new List<Term>();
        double offset = 0;
        for (int first = 0; first < trains.Length; first++)
        {
            for (int second = first + 1; second < trains.Length; second++)
            {
                double wait = Math.Max(0, trains[first].Ready + trains[first].Run[0] - trains[second].Ready);
                double price = trains[second].Weight * wait;
                offset += price;
                terms.Add(new Term(first, first, -price));
                terms.Add(new Term(second, second, -price));
                terms.Add(new Term(first, second, 2 * price));
            }
        }

        return new TrackChoice(trains, new Qubo(trains.Length, terms, offset));
    }

    private static double JourneyTime(Train train) => train.Run.Sum() + train.Dwell.Sum();

    private sealed record TrackChoice(Train[] Trains, Qubo Qubo) : ISchemeQubo
    {
        public Scheme Decode(string bits)
        {
            var tracks = new Dictionary<string, int[]>();
            foreach ((Train train, char bit) in Trains.Zip(bits))
            {
                tracks[train.Id] = [.. Enumerable.Repeat(bit == '0' ? 1 : 2, train.Run.Length)];
            }

            return new Scheme(Trains.Select(train => train.Id), tracks);
        }
    }
}
