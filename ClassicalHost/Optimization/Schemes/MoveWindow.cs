using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Forms a window in which each qubit is one move on a plan, so every bit string is a valid plan. Simulating the moves singly and in
/// pairs gives a QUBO that is exact for up to two moves, and a model beyond that.
/// </summary>
internal sealed class MoveWindow(Plan plan, PlanCost cost, CancellationToken cancellation)
{
    /// <summary>This many moves are tried for each qubit, and the cheapest get the qubits.</summary>
    private const int TriesForQubit = 6;

    private readonly Plan trial = plan.Clone();
    private int probes;

    public Window? Choose(int qubits, SeededRandom random)
    {
        cost.Rebase(plan, 0, plan.Order.Length - 1);
        double now = Probe();

        // Moves near one place in the order are the ones that interact.
        int centre = random.Next(plan.Order.Length);
        var seen = new HashSet<int> { Fingerprint() };
        var tried = new List<(Move Move, double Change)>();
        for (int attempt = 0; attempt < TriesForQubit * qubits; attempt++)
        {
            Move move = MoveSampler.Draw(
                plan,
                random.Chance(0.2) ? centre : MoveSampler.Nearby(centre, plan.Order.Length, random),
                random
            );
            if (seen.Add(Fingerprint(move)))
            {
                tried.Add((move, Probe(move) - now));
            }
        }

        // Moves that change nothing in cost are plentiful, and would crowd out the rest.
        bool IsNeutral(double change) => !Elite.IsBetter(now, now + change) && !Elite.IsBetter(now + change, now);
        var spare = tried.Where(move => IsNeutral(move.Change)).Skip(qubits / 3).ToHashSet();
        (Move Move, double Change)[] chosen = [.. tried.OrderBy(spare.Contains).ThenBy(move => move.Change).Take(qubits)];
        if (chosen.Length == 0)
        {
            return null;
        }

        List<Term> terms =
        [
            .. chosen
                .Index()
                .SelectMany(a =>
                    chosen
                        .Index()
                        .Skip(a.Index)
                        .Select(b => new Term(
                            a.Index,
                            b.Index,
                            a.Index == b.Index
                                ? a.Item.Change
                                : Probe(a.Item.Move, b.Item.Move) - now - a.Item.Change - b.Item.Change
                        ))
                ),
        ];
        return new Window(
            new Qubo(chosen.Length, terms.Where(term => !IsNeutral(term.Weight)), now),
            new string('0', chosen.Length),
            bits => SchemeProblem.Encode(With([.. chosen.Where((_, qubit) => bits[qubit] == '1').Select(move => move.Move)])),
            probes
        );
    }

    private Plan With(params Move[] moves)
    {
        trial.CopyFrom(plan);
        Array.ForEach(moves, move => move.Apply(trial));
        return trial;
    }

    private double Probe(params Move[] moves)
    {
        cancellation.ThrowIfCancellationRequested();
        probes++;
        return cost.Total(
            With(moves),
            moves.Select(move => move.First).DefaultIfEmpty().Min(),
            moves.Select(move => move.Last).DefaultIfEmpty().Max(),
            double.PositiveInfinity
        );
    }

    /// <summary>A hash that, unlike <see cref="HashCode"/>, is the same in every process.</summary>
    private int Fingerprint(params Move[] moves)
    {
        Plan changed = With(moves);
        long hash = 0;
        foreach (int value in (int[])[.. changed.Order, .. changed.Tracks])
        {
            hash = (hash + value + 1) * 0x100000001B3 + (hash >> 29);
        }

        return hash.GetHashCode();
    }
}
