using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Walks over plans one move at a time, simulating only from the first train that changed.</summary>
internal sealed class SchemeWalker : IWalker
{
    private readonly Plan plan;
    private readonly Plan trial;
    private readonly PlanCost cost;

    // For each train, the one after it in the order, or −1.
    private readonly int[] successors;
    private Move move;

    public SchemeWalker(Plan start, PlanCost cost)
    {
        (plan, trial, this.cost, successors) = (start, start.Clone(), cost, new int[start.Order.Length]);
        Cost = cost.Total(plan);
        Commit(0, plan.Order.Length - 1);
    }

    public double Cost { get; private set; }

    public int[] Genes() => SchemeProblem.Encode(plan);

    public void Propose(SeededRandom random)
    {
        move = MoveSampler.Draw(plan, random.Next(plan.Order.Length), random);
        move.Apply(trial);
    }

    /// <summary>The decisions are each train's successor and its tracks. Successors, unlike positions, survive a shift of the order.</summary>
    public int AgreementGain(IWalker other)
    {
        var theirs = (SchemeWalker)other;
        int gain = 0;
        for (int position = Math.Max(0, move.First - 1); position <= move.Last; position++)
        {
            int train = trial.Order[position];
            gain +=
                (Successor(trial, position) == theirs.successors[train] ? 1 : 0)
                - (successors[train] == theirs.successors[train] ? 1 : 0);
        }

        return gain;
    }

    public bool TryAccept(double threshold)
    {
        double ceiling = Cost + threshold,
            total = cost.Total(trial, move.First, move.Last, ceiling);
        if (total > ceiling)
        {
            trial.CopyFrom(plan, move.First, move.Last);
            return false;
        }

        Cost = total;
        plan.CopyFrom(trial, move.First, move.Last);
        Commit(move.First, move.Last);
        return true;
    }

    private static int Successor(Plan of, int position) => position + 1 < of.Order.Length ? of.Order[position + 1] : -1;

    private void Commit(int first, int last)
    {
        cost.Rebase(plan, first, last);
        for (int position = Math.Max(0, first - 1); position <= last; position++)
        {
            successors[plan.Order[position]] = Successor(plan, position);
        }
    }
}
