namespace QuantumRail.Quantum;

/// <summary>
/// The one move of the swap annealer: two qubits take each other's worldlines for a stretch of frames. At each end of the
/// stretch, their swap is added or taken out, unless that is an end of the layer. So a move may add, drop or delay a swap, or
/// change the placement, and no other qubit is disturbed.
/// </summary>
/// <param name="A">One qubit.</param>
/// <param name="B">The other, which may be a spare.</param>
/// <param name="FirstFrame">Where the stretch begins.</param>
/// <param name="LastFrame">Where it ends.</param>
/// <param name="AddedSwaps">From −2 to 2.</param>
internal readonly record struct Exchange(int A, int B, int FirstFrame, int LastFrame, int AddedSwaps)
{
    /// <summary>One move in this many exchanges two whole worldlines.</summary>
    private const int MovesPerWholeExchange = 16;

    /// <summary>One in this many of the others runs to an end of the layer, though it could stop before.</summary>
    private const int MovesPerOpenStretch = 3;

    /// <summary>A random move, or null if the draw gave none. A qubit is drawn as often as it has couplings.</summary>
    public static Exchange? Draw(RoutingProblem problem, Worldlines lines, SeededRandom random)
    {
        (int a, int partner) = problem.Couplings.Pairs[random.Next(problem.Couplings.Pairs.Length)];
        if (random.Next(2) == 0)
        {
            (a, partner) = (partner, a);
        }

        int round = random.Next(lines.Rounds);
        if (random.Next(MovesPerWholeExchange) == 0)
        {
            int beside = AnyNeighbour(problem.Graph, lines, partner, round, random);
            return beside == a ? null : new Exchange(a, beside, 0, lines.Rounds, 0);
        }

        int b = lines.QubitAt(lines.SiteOf(a, round + 1), round);
        if (b == a)
        {
            b = AnyNeighbour(problem.Graph, lines, a, round, random);
        }

        int added = lines.Toggle(a, b, round);
        return added == 0 ? null : StretchFrom(lines, a, b, round, added, random);
    }

    private static int AnyNeighbour(CouplingGraph graph, Worldlines lines, int qubit, int frame, SeededRandom random)
    {
        int[] sites = graph.Neighbours[lines.SiteOf(qubit, frame)];
        return lines.QubitAt(sites[random.Next(sites.Length)], frame);
    }

    private static Exchange StretchFrom(Worldlines lines, int a, int b, int round, int added, SeededRandom random)
    {
        int direction = 2 * random.Next(2) - 1;
        int outside = direction > 0 ? lines.Rounds : -1;
        int end = random.Next(MovesPerOpenStretch) == 0 ? outside : round + direction;
        bool mayAddTwo = random.Next(2) == 0;
        for (; end != outside; end += direction)
        {
            int addedAtEnd = lines.Toggle(a, b, end);
            if (addedAtEnd != 0 && (mayAddTwo ? random.Next(2) == 0 : added + addedAtEnd <= 0))
            {
                added += addedAtEnd;
                break;
            }
        }

        return new Exchange(a, b, Math.Min(round, end) + 1, Math.Max(round, end), added);
    }
}
