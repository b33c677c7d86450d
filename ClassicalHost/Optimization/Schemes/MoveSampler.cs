using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Draws moves. Most are between trains that are near in the order. A new track is often kept to the end of the route, where
/// leaving it again would cost a second track change.
/// </summary>
internal static class MoveSampler
{
    // These, and the kinds' shares below, were tuned on generated scenarios of 24 and 50 trains. The result is flat near them.
    private const double DistanceScale = 5;
    private const double ChanceToReachRouteEnd = 0.35;
    private const double ChanceToChangeTrackInPlace = 0.65;
    private const double ChanceToExchangeUpToLastTrain = 0.2;

    /// <summary>Each kind is listed in proportion to how often it is drawn.</summary>
    private static readonly MoveKind[] WeightedKinds =
    [
        .. Enumerable.Repeat(MoveKind.SwapWithTracks, 6),
        .. Enumerable.Repeat(MoveKind.ChangeTrack, 6),
        .. Enumerable.Repeat(MoveKind.ReinsertOnSameTracks, 5),
        MoveKind.Swap,
        MoveKind.Reinsert,
        MoveKind.ExchangeTracks,
    ];

    /// <summary>A move that involves the train at the given position.</summary>
    public static Move Draw(Plan plan, int position, SeededRandom random)
    {
        LineModel model = plan.Model;
        int train = plan.Order[position];
        int firstLeg = model.FirstLeg[train];
        int lastLeg = model.FirstLeg[train + 1] - 1;
        int leg = firstLeg + random.Next(lastLeg - firstLeg + 1);
        int nearby = Nearby(position, model.Trains, random);
        MoveKind kind = WeightedKinds[random.Next(WeightedKinds.Length)];
        if (kind is not (MoveKind.ChangeTrack or MoveKind.ExchangeTracks))
        {
            return new Move(kind, position, nearby);
        }

        if (model.TrackCount[leg] == 1)
        {
            return new Move(MoveKind.Reinsert, position, nearby);
        }

        int startLeg = random.Chance(ChanceToReachRouteEnd) ? firstLeg : leg - random.Next(leg - firstLeg + 1);
        int endLeg = random.Chance(ChanceToReachRouteEnd) ? lastLeg : leg + random.Next(lastLeg - leg + 1);
        int firstSection = Math.Min(model.Section[startLeg], model.Section[endLeg]);
        int lastSection = Math.Max(model.Section[startLeg], model.Section[endLeg]);

        int to = nearby;
        if (kind == MoveKind.ChangeTrack && random.Chance(ChanceToChangeTrackInPlace))
        {
            to = position;
        }
        else if (kind == MoveKind.ExchangeTracks && random.Chance(ChanceToExchangeUpToLastTrain))
        {
            to = model.Trains - 1;
        }

        int oldTrack = plan.Tracks[leg];
        int newTrack = random.NextOther(model.TrackCount[leg], oldTrack);
        return new Move(kind, position, to, firstSection, lastSection, newTrack, oldTrack);
    }

    /// <summary>Another of <paramref name="count"/> positions, if there is one. Most are near, and a few are far.</summary>
    public static int Nearby(int position, int count, SeededRandom random)
    {
        // The Lomax (Pareto type II) distribution of shape 2, drawn by inverting its distribution function.
        double lomax = DistanceScale * (1 / Math.Sqrt(1 - random.NextDouble()) - 1);
        int distance = 1 + (int)Math.Min(count, lomax);
        int other = random.Chance(0.5) ? position + distance : position - distance;
        if (other >= 0 && other < count)
        {
            return other;
        }

        return count == 1 ? position : random.NextOther(count, position);
    }
}
