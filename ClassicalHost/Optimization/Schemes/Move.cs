using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

internal enum MoveKind
{
    /// <summary>The trains at From and To change places, and keep their tracks.</summary>
    Swap,

    /// <summary>The trains at From and To change places, and take each other's tracks.</summary>
    SwapWithTracks,

    /// <summary>The train at From is put at To.</summary>
    Reinsert,

    /// <summary>The train at From is put at To, on the tracks of the train that was there.</summary>
    ReinsertOnSameTracks,

    /// <summary>The train at From is put at To, and takes Track in the move's sections.</summary>
    ChangeTrack,

    /// <summary>In the move's sections, the trains from From to To exchange Track and OtherTrack.</summary>
    ExchangeTracks,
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

    /// <summary>The last position that can change.</summary>
    public int Last => Math.Max(From, To);

    public void Apply(Plan plan)
    {
        int train = plan.Order[From];
        int other = plan.Order[To];
        switch (Kind)
        {
            case MoveKind.Swap:
                Swap(plan.Order);
                break;
            case MoveKind.SwapWithTracks:
                Swap(plan.Order);
                TakeTracks(plan, train, other, giveOwnInReturn: true);
                break;
            case MoveKind.Reinsert:
                Reinsert(plan.Order);
                break;
            case MoveKind.ReinsertOnSameTracks:
                Reinsert(plan.Order);
                TakeTracks(plan, train, other, giveOwnInReturn: false);
                break;
            case MoveKind.ChangeTrack:
                Reinsert(plan.Order);
                ChangeTrack(plan, train);
                break;
            case MoveKind.ExchangeTracks:
                for (int position = First; position <= Last; position++)
                {
                    ExchangeTracks(plan, plan.Order[position]);
                }

                break;
        }
    }

    private void Swap(int[] order) => (order[From], order[To]) = (order[To], order[From]);

    private void Reinsert(int[] order)
    {
        int train = order[From];
        if (From < To)
        {
            Array.Copy(order, From + 1, order, From, To - From);
        }
        else
        {
            Array.Copy(order, To, order, To + 1, From - To);
        }

        order[To] = train;
    }

    /// <summary>Puts a train on another's tracks, in the sections that both pass.</summary>
    private static void TakeTracks(Plan plan, int train, int other, bool giveOwnInReturn)
    {
        LineModel model = plan.Model;
        int otherFirstLeg = model.FirstLeg[other];
        int otherSectionStep = model.Scenario.Trains[other].Direction == Direction.Up ? 1 : -1;
        for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
        {
            int otherLeg = otherFirstLeg + otherSectionStep * (model.Section[leg] - model.Section[otherFirstLeg]);
            if (otherLeg < otherFirstLeg || otherLeg >= model.FirstLeg[other + 1])
            {
                continue;
            }

            int ownTrack = plan.Tracks[leg];
            plan.Tracks[leg] = plan.Tracks[otherLeg];
            if (giveOwnInReturn)
            {
                plan.Tracks[otherLeg] = ownTrack;
            }
        }
    }

    private void ChangeTrack(Plan plan, int train)
    {
        LineModel model = plan.Model;
        for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
        {
            if (Covers(model.Section[leg]) && Track < model.TrackCount[leg])
            {
                plan.Tracks[leg] = Track;
            }
        }
    }

    private void ExchangeTracks(Plan plan, int train)
    {
        LineModel model = plan.Model;
        int higherTrack = Math.Max(Track, OtherTrack);
        for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
        {
            if (!Covers(model.Section[leg]) || higherTrack >= model.TrackCount[leg])
            {
                continue;
            }

            if (plan.Tracks[leg] == OtherTrack)
            {
                plan.Tracks[leg] = Track;
            }
            else if (plan.Tracks[leg] == Track)
            {
                plan.Tracks[leg] = OtherTrack;
            }
        }
    }

    private bool Covers(int section) => section >= FirstSection && section <= LastSection;
}
