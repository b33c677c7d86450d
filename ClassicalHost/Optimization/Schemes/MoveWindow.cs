using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Forms a window in which each qubit is one move on a plan, so every bit string is a valid plan. Simulating the moves singly and
/// in pairs gives a QUBO that is exact for up to two moves, and a model beyond that.
/// </summary>
internal sealed class MoveWindow(Plan plan, PlanCost cost, CancellationToken cancellation)
{
    /// <summary>This many moves are tried for each qubit, and the cheapest get the qubits.</summary>
    private const int TriesPerQubit = 6;

    /// <summary>The share of the moves that involve the train at the window's centre. The rest involve one near it.</summary>
    private const double ChanceOfCentre = 0.2;

    /// <summary>Moves that leave the cost as it is are plentiful, and would crowd out the rest without a limit.</summary>
    private const int MostNeutralMoves = 1;

    // The multiplier is the 64-bit FNV prime. The shift feeds the hash's high bits back into its low ones.
    private const long HashMultiplier = 0x100000001B3;
    private const int HashShift = 29;

    private readonly Plan trial = plan.Clone();
    private double planCost;
    private int probes;

    /// <summary>A window of at most that many qubits, or null if none of the moves tried changes the plan.</summary>
    public Window? Choose(int qubits, SeededRandom random)
    {
        cost.Rebase(plan, 0, plan.Order.Length - 1);
        planCost = CostAfter();
        List<TriedMove> tried = TryMoves(TriesPerQubit * qubits, random);
        TriedMove[] chosen = Cheapest(tried, qubits);
        if (chosen.Length == 0)
        {
            return null;
        }

        Qubo qubo = CostModel(chosen);
        string noMoves = new('0', chosen.Length);
        return new Window(qubo, noMoves, bits => GenesAfter(chosen, bits), probes);
    }

    /// <summary>Costs moves that give different plans. All are near one place in the order, since such moves interact.</summary>
    private List<TriedMove> TryMoves(int attempts, SeededRandom random)
    {
        int centre = random.Next(plan.Order.Length);
        var plansSeen = new HashSet<int> { Fingerprint(plan) };
        var tried = new List<TriedMove>();
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            int position = random.Chance(ChanceOfCentre) ? centre : MoveSampler.Nearby(centre, plan.Order.Length, random);
            Move move = MoveSampler.Draw(plan, position, random);
            bool isNew = plansSeen.Add(Fingerprint(PlanAfter(move)));
            if (isNew)
            {
                tried.Add(new TriedMove(move, CostAfter(move) - planCost));
            }
        }

        return tried;
    }

    /// <summary>The cheapest moves. Neutral ones beyond their limit are taken only if there are no others.</summary>
    private TriedMove[] Cheapest(List<TriedMove> tried, int qubits)
    {
        HashSet<TriedMove> surplus = [.. tried.Where(move => IsNeutral(move.CostChange)).Skip(MostNeutralMoves)];
        IEnumerable<TriedMove> ranked = tried.OrderBy(surplus.Contains).ThenBy(move => move.CostChange);
        return [.. ranked.Take(qubits)];
    }

    /// <summary>A linear term is a move's own change in cost, and a quadratic one is what a pair adds to its two.</summary>
    private Qubo CostModel(TriedMove[] moves)
    {
        var terms = new List<Term>();
        for (int i = 0; i < moves.Length; i++)
        {
            terms.Add(new Term(i, i, moves[i].CostChange));
            for (int j = i + 1; j < moves.Length; j++)
            {
                double changeOfPair = CostAfter(moves[i].Move, moves[j].Move) - planCost;
                terms.Add(new Term(i, j, changeOfPair - moves[i].CostChange - moves[j].CostChange));
            }
        }

        return new Qubo(moves.Length, terms.Where(term => !IsNeutral(term.Weight)), planCost);
    }

    private int[] GenesAfter(TriedMove[] moves, string bits)
    {
        Move[] selected = [.. moves.Where((_, qubit) => bits[qubit] == '1').Select(tried => tried.Move)];
        return SchemeProblem.Encode(PlanAfter(selected));
    }

    /// <summary>Whether a change in cost is no more than rounding.</summary>
    private bool IsNeutral(double change) =>
        !Elite.IsBetter(planCost, planCost + change) && !Elite.IsBetter(planCost + change, planCost);

    /// <summary>The plan with the moves applied. The next call overwrites it.</summary>
    private Plan PlanAfter(params Move[] moves)
    {
        trial.CopyFrom(plan);
        foreach (Move move in moves)
        {
            move.Apply(trial);
        }

        return trial;
    }

    private double CostAfter(params Move[] moves)
    {
        cancellation.ThrowIfCancellationRequested();
        probes++;
        if (moves.Length == 0)
        {
            return cost.Total(plan, 0, 0, double.PositiveInfinity);
        }

        int first = moves.Min(move => move.First);
        int last = moves.Max(move => move.Last);
        return cost.Total(PlanAfter(moves), first, last, double.PositiveInfinity);
    }

    /// <summary>A hash that, unlike <see cref="HashCode"/>, is the same in every process.</summary>
    private static int Fingerprint(Plan plan)
    {
        long hash = AddToHash(0, plan.Order);
        return AddToHash(hash, plan.Tracks).GetHashCode();
    }

    private static long AddToHash(long hash, int[] values)
    {
        foreach (int value in values)
        {
            hash = (hash + value + 1) * HashMultiplier + (hash >> HashShift);
        }

        return hash;
    }

    private sealed record TriedMove(Move Move, double CostChange);
}
