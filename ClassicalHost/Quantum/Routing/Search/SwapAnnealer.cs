using static QuantumRail.Quantum.RoutingProblem;

namespace QuantumRail.Quantum;

/// <summary>
/// Simulated annealing of a whole cost layer: the placement and all rounds of swaps together. The energy is the number of CX
/// gates, with a penalty for each edge by which a coupled pair fails to meet. The penalty rises as the temperature falls, so
/// that few pairs, if any, are apart at the end.
/// </summary>
internal sealed class SwapAnnealer
{
    // In CX gates. Chosen on the case study and two Baltimore files; the results change little near these values.
    private const double Hottest = 0.75;
    private const double Coldest = 0.3;
    private const double FirstPenalty = 1.6;
    private const double LastPenalty = 9;

    private const int Temperatures = 500;

    private readonly RoutingProblem problem;
    private readonly Worldlines lines;
    private readonly Meeting[] meetings;

    // The couplings that the move on trial touches, with their meetings after it.
    private readonly (int Pair, Meeting Meeting)[] touched;
    private int touchedCount;

    private SwapAnnealer(RoutingProblem problem, Placement start, int rounds)
    {
        this.problem = problem;
        lines = new Worldlines(problem.Graph, start, rounds);
        meetings = [.. problem.Couplings.Pairs.Select(pair => new Meeting(lines.Distance(pair.A, pair.B, 0) - 1, 0, false))];
        touched = new (int, Meeting)[2 * problem.Qubits];
    }

    /// <summary>The result may leave some pairs apart.</summary>
    public static Worldlines Run(
        RoutingProblem problem,
        Placement start,
        int rounds,
        long moves,
        SeededRandom random,
        CancellationToken cancellation
    )
    {
        var annealer = new SwapAnnealer(problem, start, rounds);
        for (int stage = 0; stage < Temperatures; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            double progress = stage / (Temperatures - 1.0);
            double temperature = Hottest * Math.Pow(Coldest / Hottest, progress);
            double penalty = FirstPenalty * Math.Pow(LastPenalty / FirstPenalty, progress);
            annealer.Walk(moves / Temperatures, temperature, penalty, random);
        }

        return annealer.lines;
    }

    private void Walk(long moves, double temperature, double penalty, SeededRandom random)
    {
        for (long move = 0; move < moves; move++)
        {
            if (Exchange.Draw(problem, lines, random) is { } exchange)
            {
                TryAccept(exchange, temperature * random.NextExponential(), penalty);
            }
        }
    }

    /// <summary>Makes a move if it raises the energy by no more than the threshold.</summary>
    private void TryAccept(Exchange move, double threshold, double penalty)
    {
        int tiesBefore = TieCost(move.A) + TieCost(move.B);
        lines.Exchange(move.A, move.B, move.FirstFrame, move.LastFrame);

        // First as if every touched pair met. What remains can only raise the energy, so most moves are refused early.
        touchedCount = 0;
        double rise = SwapCost * move.AddedSwaps + TieCost(move.A) + TieCost(move.B) - tiesBefore;
        rise += Touch(move.A, except: -1, penalty);
        rise += Touch(move.B, except: move.A, penalty);
        for (int k = 0; k < touchedCount && rise <= threshold; k++)
        {
            touched[k].Meeting = Updated(touched[k].Pair, touched[k].Meeting);
            rise += penalty * touched[k].Meeting.Gap;
        }

        if (rise > threshold)
        {
            lines.Exchange(move.A, move.B, move.FirstFrame, move.LastFrame);
            return;
        }

        lines.Keep(move.A, move.B, move.FirstFrame, move.LastFrame);
        foreach ((int pair, Meeting meeting) in touched.AsSpan(0, touchedCount))
        {
            meetings[pair] = meeting;
        }
    }

    /// <summary>Lists a qubit's couplings as touched, and returns the change in their energy if all of them meet.</summary>
    private double Touch(int qubit, int except, double penalty)
    {
        int gaps = 0;
        int newMerges = 0;
        foreach ((int partner, int pair) in problem.Couplings.Partners[qubit])
        {
            if (partner != except)
            {
                Meeting before = meetings[pair];
                bool isMerged = lines.Cross(qubit, partner);
                gaps += before.Gap;
                newMerges += (isMerged ? 1 : 0) - (before.IsMerged ? 1 : 0);
                touched[touchedCount] = (pair, new Meeting(0, before.Frame, isMerged));
                touchedCount++;
            }
        }

        return -CouplingCost * newMerges - penalty * gaps;
    }

    /// <summary>A pair that still meets where it did needs no search.</summary>
    private Meeting Updated(int pair, Meeting hoped)
    {
        (int a, int b) = problem.Couplings.Pairs[pair];
        if (hoped.IsMerged || lines.Distance(a, b, hoped.Frame) == 1)
        {
            return hoped;
        }

        (int distance, int frame) = lines.ClosestApproach(a, b);
        return new Meeting(distance - 1, frame, IsMerged: false);
    }

    /// <summary>A swap for each edge between a qubit and its ties, at both ends of the layer.</summary>
    private int TieCost(int qubit)
    {
        int edges = 0;
        foreach ((int partner, _) in problem.Ties.Partners[qubit])
        {
            edges += lines.Distance(qubit, partner, 0) + lines.Distance(qubit, partner, lines.Rounds);
        }

        return SwapCost * edges;
    }

    /// <summary>How near a coupled pair comes.</summary>
    /// <param name="Gap">The edges by which it fails to become neighbours.</param>
    /// <param name="Frame">Where it was last seen at its nearest.</param>
    /// <param name="IsMerged">Whether the two swap with each other, so that their ZZ gate joins the swap.</param>
    private readonly record struct Meeting(int Gap, int Frame, bool IsMerged);
}
