namespace QuantumRail.Quantum;

/// <summary>Adds swaps to a plan until every coupled pair has met: the nearest pair first, by the swap that helps most.</summary>
internal sealed class GreedyCompletion
{
    /// <summary>Far beyond what any device can run, and about what memory holds as gates.</summary>
    public const int MostSwaps = 1_000_000;

    private readonly RoutingProblem problem;
    private readonly Placement placement;
    private readonly bool[] hasMet;
    private readonly List<(int A, int B)> swaps = [];

    private GreedyCompletion(RoutingProblem problem, Placement start)
    {
        this.problem = problem;
        placement = start.Copy();
        hasMet = [.. Enumerable.Range(0, problem.Couplings.Pairs.Length).Select(pair => Distance(pair) == 1)];
    }

    /// <summary>Null if that takes more than <see cref="MostSwaps"/>.</summary>
    public static SwapPlan? Of(RoutingProblem problem, SwapPlan plan, CancellationToken cancellation)
    {
        var completion = new GreedyCompletion(problem, plan.Start);
        plan.Swaps.ForEach(completion.Swap);
        List<int> apart = [.. Enumerable.Range(0, completion.hasMet.Length).Where(pair => !completion.hasMet[pair])];
        while (apart.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            completion.BringTogether(completion.Nearest(apart));
            apart.RemoveAll(pair => completion.hasMet[pair]);
            if (completion.swaps.Count > MostSwaps)
            {
                return null;
            }
        }

        return plan with { Swaps = completion.swaps };
    }

    private int Distance(int pair)
    {
        (int a, int b) = problem.Couplings.Pairs[pair];
        return problem.Graph.Distances[placement.SiteOf[a]][placement.SiteOf[b]];
    }

    /// <summary>No pair that has yet to meet is nearer than two edges, so the search stops at the first such.</summary>
    private int Nearest(List<int> apart)
    {
        int next = apart.FindIndex(pair => Distance(pair) == 2);
        return next >= 0 ? apart[next] : apart.MinBy(Distance);
    }

    private void BringTogether(int pair)
    {
        (int a, int b) = problem.Couplings.Pairs[pair];
        while (!hasMet[pair])
        {
            Swap(problem.Graph.SwapsBetween(placement.SiteOf[a], placement.SiteOf[b]).MinBy(Harm));
        }
    }

    /// <summary>How much a swap adds to the distances of the pairs that have yet to meet.</summary>
    private int Harm((int A, int B) swap) => Harm(swap.A, swap.B) + Harm(swap.B, swap.A);

    private int Harm(int from, int to)
    {
        ushort[][] distances = problem.Graph.Distances;
        int harm = 0;
        foreach ((int partner, int pair) in problem.Couplings.Partners[placement.QubitAt[from]])
        {
            int site = placement.SiteOf[partner];
            harm += hasMet[pair] ? 0 : distances[to][site] - distances[from][site];
        }

        return harm;
    }

    private void Swap((int A, int B) swap)
    {
        swaps.Add(swap);
        placement.Swap(swap.A, swap.B);
        NoteMeetings(swap.A);
        NoteMeetings(swap.B);
    }

    private void NoteMeetings(int site)
    {
        foreach (int pair in problem.PairsAround(site, placement))
        {
            hasMet[pair] = true;
        }
    }
}
