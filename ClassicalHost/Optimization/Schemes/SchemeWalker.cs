using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Walks over plans one move at a time, simulating only from the first train that changed.</summary>
internal sealed class SchemeWalker : IWalker
{
    private const int NoTrain = -1;

    private readonly Plan plan;

    // The plan with the proposed move applied. Between steps it equals the plan.
    private readonly Plan trial;
    private readonly PlanCost cost;

    // For each train, the one after it in the plan's order.
    private readonly int[] successors;
    private Move move;

    public SchemeWalker(Plan start, PlanCost cost)
    {
        this.cost = cost;
        plan = start;
        trial = start.Clone();
        successors = new int[start.Order.Length];
        Cost = cost.Total(plan);
        Rebase(0, plan.Order.Length - 1);
    }

    public double Cost { get; private set; }

    public TransverseField Field => TransverseField.ForChoices;

    public int[] Genes() => SchemeProblem.Encode(plan);

    public void Propose(SeededRandom random)
    {
        int position = random.Next(plan.Order.Length);
        move = MoveSampler.Draw(plan, position, random);
        move.Apply(trial);
    }

    /// <summary>
    /// Each train has two decisions: its successor and its tracks. Successors, unlike positions, survive a shift of the order.
    /// A train's tracks count as one, so that the coupling does not grow with the length of the line.
    /// </summary>
    public int AgreementGain(IWalker other)
    {
        var theirs = (SchemeWalker)other;
        return SuccessorGain(theirs.successors) + TrackGain(theirs.plan);
    }

    public bool TryAccept(double threshold)
    {
        double ceiling = Cost + threshold;
        double total = cost.Total(trial, move.First, move.Last, ceiling);
        if (total > ceiling)
        {
            trial.CopyFrom(plan, move.First, move.Last);
            return false;
        }

        Cost = total;
        plan.CopyFrom(trial, move.First, move.Last);
        Rebase(move.First, move.Last);
        return true;
    }

    private static int SuccessorAt(Plan plan, int position) =>
        position + 1 < plan.Order.Length ? plan.Order[position + 1] : NoTrain;

    /// <summary>The trains between the move's two ends keep their order, so only the links at those ends can be new.</summary>
    private int SuccessorGain(int[] theirs)
    {
        if (move.First == move.Last)
        {
            return 0;
        }

        int gain = SuccessorGainAt(move.First, theirs) + SuccessorGainAt(move.Last, theirs);
        if (move.First > 0)
        {
            gain += SuccessorGainAt(move.First - 1, theirs);
        }

        if (move.Last - 1 > move.First)
        {
            gain += SuccessorGainAt(move.Last - 1, theirs);
        }

        return gain;
    }

    private int SuccessorGainAt(int position, int[] theirs)
    {
        int train = trial.Order[position];
        return Agreement.Gain(successors[train], SuccessorAt(trial, position), theirs[train]);
    }

    /// <summary>Looks only at the trains whose tracks the move can change.</summary>
    private int TrackGain(Plan theirs) =>
        move.Kind switch
        {
            MoveKind.Swap or MoveKind.Reinsert => 0,
            MoveKind.ReinsertOnSameTracks or MoveKind.ChangeTrack => TrackGainAt(move.From, theirs),
            MoveKind.SwapWithTracks => TrackGainAt(move.From, theirs) + TrackGainAt(move.To, theirs),
            MoveKind.ExchangeTracks => TrackGainBetween(move.First, move.Last, theirs),
        };

    private int TrackGainBetween(int first, int last, Plan theirs)
    {
        int gain = 0;
        for (int position = first; position <= last; position++)
        {
            gain += TrackGainAt(position, theirs);
        }

        return gain;
    }

    /// <summary>For the train that is at this position before the move.</summary>
    private int TrackGainAt(int position, Plan theirs)
    {
        int train = plan.Order[position];
        bool agrees = true;
        bool wouldAgree = true;
        for (int leg = plan.Model.FirstLeg[train]; leg < plan.Model.FirstLeg[train + 1]; leg++)
        {
            agrees &= theirs.Tracks[leg] == plan.Tracks[leg];
            wouldAgree &= theirs.Tracks[leg] == trial.Tracks[leg];
        }

        return Agreement.Gain(agrees, wouldAgree);
    }

    /// <summary>Brings the simulator's base run and the successors up to date with a change at these positions.</summary>
    private void Rebase(int first, int last)
    {
        cost.Rebase(plan, first, last);
        for (int position = Math.Max(0, first - 1); position <= last; position++)
        {
            successors[plan.Order[position]] = SuccessorAt(plan, position);
        }
    }
}
