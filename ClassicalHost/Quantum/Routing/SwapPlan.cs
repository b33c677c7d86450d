namespace QuantumRail.Quantum;

/// <summary>Where the qubits start, and swaps of sites under which every coupled pair is side by side at some time.</summary>
internal sealed record SwapPlan(Placement Start, List<(int A, int B)> Swaps)
{
    /// <summary>
    /// The swaps of some worldlines. With <paramref name="detours"/>, a pair that never meets is brought together where it is
    /// nearest, and taken back, if that takes fewer swaps than fetching it after the last round.
    /// </summary>
    public static SwapPlan Of(RoutingProblem problem, Worldlines lines, bool detours)
    {
        bool GainsByDetour((int A, int B) pair) =>
            2 * (lines.ClosestApproach(pair.A, pair.B).Distance - 1) < lines.Distance(pair.A, pair.B, lines.Rounds) - 1;
        ILookup<int, (int A, int B)> pairsByFrame = problem.Couplings.Pairs
            .Where(pair => detours && GainsByDetour(pair))
            .ToLookup(pair => lines.ClosestApproach(pair.A, pair.B).Frame);

        var swaps = new List<(int A, int B)>();
        for (int round = 0; round < lines.Rounds; round++)
        {
            foreach ((int a, int b) in pairsByFrame[round])
            {
                List<(int A, int B)> way = problem.Graph.SwapsTowards(lines.SiteOf(a, round), lines.SiteOf(b, round));
                swaps.AddRange(way);
                swaps.AddRange(Enumerable.Reverse(way));
            }

            swaps.AddRange(lines.SwapsOf(round, problem.Qubits));
        }

        return new SwapPlan(lines.PlacementAt(0), swaps);
    }

    /// <summary>The odd-even swap network on a graph that is a line, in which every two qubits meet.</summary>
    public static SwapPlan Network(RoutingProblem problem)
    {
        // The pairs of the first and the last round are neighbours without it. Those rounds only mirror the line, which keeps
        // the qubits of a mixer as close as they were.
        int skipped = problem.Ties.Pairs.Length == 0 ? 1 : 0;
        var swaps = new List<(int A, int B)>();
        for (int round = skipped; round < problem.Qubits - skipped; round++)
        {
            for (int place = round % 2; place + 1 < problem.Qubits; place += 2)
            {
                swaps.Add((place, place + 1));
            }
        }

        return new SwapPlan(new Placement([], problem.Qubits), swaps);
    }
}
