using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Draws moves: mostly between trains that are near in the order, and mostly over runs of sections that add no track change.</summary>
internal static class MoveSampler
{
    // All of these were tuned on generated scenarios of 24 and 50 trains. The result is flat near them.
    private const double Reach = 5;
    private const double ToRouteEnd = 0.35;
    private const double RetrackInPlace = 0.65;
    private const double ExchangeToLastTrain = 0.2;

    private static readonly MoveKind[] Deck =
    [
        .. Enumerable.Repeat(MoveKind.Replace, 6),
        .. Enumerable.Repeat(MoveKind.Retrack, 6),
        .. Enumerable.Repeat(MoveKind.Join, 5),
        MoveKind.Swap,
        MoveKind.Reinsert,
        MoveKind.Exchange,
    ];

    /// <summary>A move that involves the train at the given position.</summary>
    public static Move Draw(Plan plan, int position, SeededRandom random)
    {
        LineModel model = plan.Model;
        int train = plan.Order[position],
            firstLeg = model.FirstLeg[train],
            legs = model.FirstLeg[train + 1] - firstLeg;
        int leg = firstLeg + random.Next(legs),
            other = Nearby(position, model.Trains, random);
        MoveKind kind = Deck[random.Next(Deck.Length)];
        if (kind is not (MoveKind.Retrack or MoveKind.Exchange))
        {
            return new Move(kind, position, other);
        }

        if (model.TrackCount[leg] == 1)
        {
            return new Move(MoveKind.Reinsert, position, other);
        }

        int start = random.Chance(ToRouteEnd) ? firstLeg : leg - random.Next(leg - firstLeg + 1);
        int end = random.Chance(ToRouteEnd) ? firstLeg + legs - 1 : leg + random.Next(firstLeg + legs - leg);
        (int low, int high) = (
            Math.Min(model.Section[start], model.Section[end]),
            Math.Max(model.Section[start], model.Section[end])
        );
        int to =
            kind == MoveKind.Retrack
                ? random.Chance(RetrackInPlace)
                    ? position
                    : other
                : random.Chance(ExchangeToLastTrain)
                    ? model.Trains - 1
                    : other;
        return new Move(
            kind,
            position,
            to,
            low,
            high,
            random.NextOther(model.TrackCount[leg], plan.Tracks[leg]),
            plan.Tracks[leg]
        );
    }

    /// <summary>Another position, at a distance with a heavy tail.</summary>
    public static int Nearby(int position, int count, SeededRandom random)
    {
        int distance = 1 + (int)Math.Min(count, Reach * (1 / Math.Sqrt(1 - random.NextDouble()) - 1));
        int other = random.Chance(0.5) ? position + distance : position - distance;
        return other >= 0 && other < count ? other
            : count == 1 ? position
            : random.NextOther(count, position);
    }
}
