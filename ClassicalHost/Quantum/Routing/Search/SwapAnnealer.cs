namespace QuantumRail.Quantum;

/// <summary>
/// Simulated annealing of a whole cost layer: the placement and all rounds of swaps together. The energy is the number of
/// gates, with a penalty for each edge by which a coupled pair fails to meet. The penalty rises as the temperature falls, so
/// that few pairs, if any, are apart at the end. With faults, gates are weighed by their edges, and readouts count too.
/// </summary>
internal sealed class SwapAnnealer
{
    // For a swap that costs three gates. Chosen on the case study and two Baltimore files.
    private const double Hottest = 0.75;
    private const double Coldest = 0.3;
    private const double FirstPenalty = 1.6;
    private const double LastPenalty = 9;

    private const int Temperatures = 500;

    /// <summary>A pair that never meets must not look cheaper than one that meets on a poor edge.</summary>
    private const double WeightOfUnmetPair = 2;

    private readonly RoutingProblem problem;
    private readonly Worldlines lines;
    private readonly Meeting[] meetings;
    private readonly bool hasTies;

    /// <summary>What a coupling costs on the best edge.</summary>
    private readonly double leastCoupling;

    // The couplings that the move on trial touches, with their meetings after it.
    private readonly (int Pair, Meeting Meeting)[] touched;
    private int touchedCount;

    private SwapAnnealer(RoutingProblem problem, Worldlines lines)
    {
        this.problem = problem;
        hasTies = problem.Ties.Pairs.Length > 0;
        this.lines = lines;
        leastCoupling = problem.Costs.Coupling * (problem.Faults is { } faults ? faults.Least / faults.Typical : 1);
        meetings = [.. problem.Couplings.Pairs.Select((_, pair) => Updated(pair, hoped: default))];
        touched = new (int, Meeting)[2 * problem.Qubits];
    }

    /// <summary>Changes the worldlines, which may still leave some pairs apart. It skips a share of the cooling.</summary>
    public static void Run(
        RoutingProblem problem,
        Worldlines lines,
        double skipped,
        long moves,
        SeededRandom random,
        CancellationToken cancellation
    )
    {
        var annealer = new SwapAnnealer(problem, lines);
        double scale = (double)problem.Costs.Swap / GateCosts.InCx.Swap;
        for (int stage = 0; stage < Temperatures; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            double progress = skipped + (1 - skipped) * stage / (Temperatures - 1.0);
            double temperature = Hottest * Math.Pow(Coldest / Hottest, progress);
            double penalty = FirstPenalty * Math.Pow(LastPenalty / FirstPenalty, progress);
            annealer.Walk(moves / Temperatures, scale * temperature, scale * penalty, random);
        }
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
        double rise = problem.Faults is { } faults ? WeighedChange(move, faults) : problem.Costs.Swap * move.AddedSwaps;
        rise -= TieCost(move);
        lines.Exchange(move.A, move.B, move.FirstFrame, move.LastFrame);

        // First as if every touched pair met on the best edge. The rest can only add, so most moves are refused early.
        touchedCount = 0;
        rise += TieCost(move);
        rise += Touch(move.A, except: -1, penalty);
        rise += Touch(move.B, except: move.A, penalty);
        for (int k = 0; k < touchedCount && rise <= threshold; k++)
        {
            touched[k].Meeting = Updated(touched[k].Pair, touched[k].Meeting);
            rise += penalty * touched[k].Meeting.Gap + touched[k].Meeting.Surcharge;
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
        double surcharges = 0;
        foreach ((int partner, int pair) in problem.Couplings.Partners[qubit])
        {
            if (partner != except)
            {
                Meeting before = meetings[pair];
                bool isMerged = lines.Cross(qubit, partner);
                gaps += before.Gap;
                surcharges += before.Surcharge;
                newMerges += (isMerged ? 1 : 0) - (before.IsMerged ? 1 : 0);
                touched[touchedCount] = (pair, new Meeting(0, before.Frame, isMerged));
                touchedCount++;
            }
        }

        return -leastCoupling * newMerges - penalty * gaps - surcharges;
    }

    /// <summary>A pair that still meets where it did needs no search.</summary>
    private Meeting Updated(int pair, Meeting hoped)
    {
        (int a, int b) = problem.Couplings.Pairs[pair];
        if (hoped.IsMerged)
        {
            return hoped;
        }

        (int distance, int frame) = lines.Distance(a, b, hoped.Frame) == 1 ? (1, hoped.Frame) : lines.ClosestApproach(a, b);
        if (problem.Faults is null)
        {
            return new Meeting(distance - 1, frame, IsMerged: false);
        }

        double weight = distance == 1 ? problem.WeightOf(lines.SiteOf(a, frame), lines.SiteOf(b, frame)) : WeightOfUnmetPair;
        return new Meeting(distance - 1, frame, IsMerged: false, problem.Costs.Coupling * weight - leastCoupling);
    }

    /// <summary>What a move that is yet to be made adds in swaps, each on its own edge, and in readouts.</summary>
    private double WeighedChange(Exchange move, FaultMap faults)
    {
        (int a, int b) = (move.A, move.B);
        double SwapIn(int round) =>
            problem.Costs.Swap * lines.Toggle(a, b, round) * problem.WeightOf(lines.SiteOf(a, round), lines.SiteOf(b, round));

        double atStart = move.FirstFrame > 0 ? SwapIn(move.FirstFrame - 1) : 0;
        if (move.LastFrame < lines.Rounds)
        {
            return atStart + SwapIn(move.LastFrame);
        }

        // Two of the circuit's own qubits that change places are still read on the same two sites.
        double moved = faults.OfReadout[lines.SiteOf(b, lines.Rounds)] - faults.OfReadout[lines.SiteOf(a, lines.Rounds)];
        return b < problem.Qubits ? atStart : atStart + moved / faults.Typical;
    }

    private int TieCost(Exchange move) => hasTies ? TieCost(move.A) + TieCost(move.B) : 0;

    /// <summary>A swap for each edge between a qubit and its ties, at both ends of the layer.</summary>
    private int TieCost(int qubit)
    {
        int edges = 0;
        foreach ((int partner, _) in problem.Ties.Partners[qubit])
        {
            edges += lines.Distance(qubit, partner, 0) + lines.Distance(qubit, partner, lines.Rounds);
        }

        return GateCosts.InCx.Swap * edges;
    }

    /// <summary>How near a coupled pair comes.</summary>
    /// <param name="Gap">The edges by which it fails to become neighbours.</param>
    /// <param name="Frame">Where it was last seen at its nearest.</param>
    /// <param name="IsMerged">Whether the two swap with each other, so that their ZZ gate joins the swap.</param>
    /// <param name="Surcharge">What that gate costs beyond one on the best edge.</param>
    private readonly record struct Meeting(int Gap, int Frame, bool IsMerged, double Surcharge = 0);
}
