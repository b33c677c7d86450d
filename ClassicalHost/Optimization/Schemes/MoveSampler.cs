using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Draws moves: mostly between trains that are near in the order, and mostly over runs of sections that add no track change.</summary>
internal static class MoveSampler
{
    private static readonly double P0 = Knob.Get("P0", 0.1), P1 = P0 + Knob.Get("P1", 0.3), P2 = P1 + Knob.Get("P2", 0.15), P3 = P2 + Knob.Get("P3", 0.3);
    private static readonly double Reach = Knob.Get("REACH", 3), Stay = Knob.Get("STAY", 0.5), Tail = Knob.Get("TAIL", 0.5), Whole = Knob.Get("WHOLE", 0.5);

    /// <summary>A move that involves the train at the given position.</summary>
    public static Move Draw(Plan plan, int position, SeededRandom random)
    {
        LineModel model = plan.Model;
        int train = plan.Order[position], firstLeg = model.FirstLeg[train], legs = model.FirstLeg[train + 1] - firstLeg;
        int leg = firstLeg + random.Next(legs), other = Nearby(position, model.Trains, random);
        double choice = random.NextDouble();
        if (choice < P2 || model.TrackCount[leg] == 1)
        {
            return new Move(choice < P0 ? MoveKind.Swap : choice < P1 ? MoveKind.Replace : MoveKind.Reinsert, position, other);
        }

        int start = random.Chance(Whole) ? firstLeg : leg - random.Next(leg - firstLeg + 1);
        int end = random.Chance(Whole) ? firstLeg + legs - 1 : leg + random.Next(firstLeg + legs - leg);
        (int low, int high) = (Math.Min(model.Section[start], model.Section[end]), Math.Max(model.Section[start], model.Section[end]));
        int track = random.NextOther(model.TrackCount[leg], plan.Tracks[leg]);
        return choice < P3
            ? new Move(MoveKind.Retrack, position, random.Chance(Stay) ? position : other, low, high, track)
            : new Move(MoveKind.Exchange, position, random.Chance(Tail) ? model.Trains - 1 : other, low, high, track, plan.Tracks[leg]);
    }

    /// <summary>Another position, at a distance with a heavy tail.</summary>
    public static int Nearby(int position, int count, SeededRandom random)
    {
        int distance = 1 + (int)Math.Min(count, Reach * (1 / Math.Sqrt(1 - random.NextDouble()) - 1));
        int other = random.Chance(0.5) ? position + distance : position - distance;
        return other >= 0 && other < count ? other : count == 1 ? position : random.NextOther(count, position);
    }
}
