using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

internal enum MoveKind
{
    /// <summary>The trains at From and To change places, and keep their tracks.</summary>
    Swap,

    /// <summary>The trains at From and To change places, and take each other's tracks.</summary>
    Replace,

    /// <summary>The train at From is put at To.</summary>
    Reinsert,

    /// <summary>The train at From is put at To, on the tracks of the train that was there.</summary>
    Join,

    /// <summary>The train at From is put at To, and takes Track in the sections.</summary>
    Retrack,

    /// <summary>In the sections, the trains from From to To exchange Track and OtherTrack.</summary>
    Exchange,
}

/// <summary>
/// A small change to a plan. It names positions, not trains, and leaves alone any section that lacks its tracks, so any moves in
/// any order give a valid plan.
/// </summary>
internal readonly record struct Move(
    MoveKind Kind,
    int From,
    int To,
    int FirstSection = 0,
    int LastSection = 0,
    int Track = 0,
    int OtherTrack = 0
)
{
    /// <summary>The first position that can change.</summary>
    public int First => Math.Min(From, To);

    public int Last => Math.Max(From, To);

    public void Apply(Plan plan)
    {
        int[] order = plan.Order;
        (int train, int other) = (order[From], order[To]);
        if (Kind is MoveKind.Swap or MoveKind.Replace)
        {
            (order[From], order[To]) = (other, train);
        }
        else if (Kind is not MoveKind.Exchange)
        {
            Array.Copy(order, From < To ? From + 1 : To, order, From < To ? From : To + 1, Last - First);
            order[To] = train;
        }

        switch (Kind)
        {
            case MoveKind.Replace or MoveKind.Join:
                TakeTracks(plan, train, other, inReturn: Kind == MoveKind.Replace);
                break;
            case MoveKind.Retrack:
                SetTracks(plan, train);
                break;
            case MoveKind.Exchange:
                for (int position = First; position <= Last; position++)
                {
                    SetTracks(plan, order[position]);
                }

                break;
        }
    }

    private static void TakeTracks(Plan plan, int one, int other, bool inReturn)
    {
        LineModel model = plan.Model;
        int first = model.FirstLeg[other],
            step = model.Scenario.Trains[other].Direction == Direction.Up ? 1 : -1;
        for (int leg = model.FirstLeg[one]; leg < model.FirstLeg[one + 1]; leg++)
        {
            int twin = first + step * (model.Section[leg] - model.Section[first]);
            if (twin >= first && twin < model.FirstLeg[other + 1])
            {
                (plan.Tracks[leg], plan.Tracks[twin]) = (plan.Tracks[twin], plan.Tracks[inReturn ? leg : twin]);
            }
        }
    }

    private void SetTracks(Plan plan, int train)
    {
        LineModel model = plan.Model;
        int highest = Kind == MoveKind.Exchange ? Math.Max(Track, OtherTrack) : Track;
        for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
        {
            if (model.Section[leg] >= FirstSection && model.Section[leg] <= LastSection && highest < model.TrackCount[leg])
            {
                int track = plan.Tracks[leg];
                plan.Tracks[leg] =
                    Kind == MoveKind.Retrack || track == OtherTrack ? Track
                    : track == Track ? OtherTrack
                    : track;
            }
        }
    }
}
