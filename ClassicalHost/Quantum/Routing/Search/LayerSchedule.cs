using static QuantumRail.Quantum.RoutingProblem;

namespace QuantumRail.Quantum;

/// <summary>
/// One step of a routed cost layer, on two neighbouring sites: the gates of a coupled pair, a swap, or both in turn.
/// </summary>
/// <param name="A">One site.</param>
/// <param name="B">The other.</param>
/// <param name="Pair">The index of the coupled pair, or −1.</param>
/// <param name="Swaps">Whether the two qubits then change places.</param>
internal readonly record struct LayerStep(int A, int B, int Pair, bool Swaps)
{
    public int Cost => Swaps ? SwapCost : CouplingCost;
}

/// <summary>A routed cost layer. Its steps run forwards from <paramref name="Start"/>, or backwards to it.</summary>
internal sealed record LayerSchedule(Placement Start, List<LayerStep> Steps)
{
    /// <summary>Puts each coupling with a swap of its pair if there is one, and else where the two first meet.</summary>
    public static LayerSchedule Of(RoutingProblem problem, SwapPlan plan)
    {
        var isPlaced = new bool[problem.Couplings.Pairs.Length];
        List<LayerStep> swaps = MergedSwaps(problem, plan, isPlaced);
        Placement placement = plan.Start.Copy();
        var steps = new List<LayerStep>();
        void AddCouplingsAround(int site)
        {
            foreach (int pair in problem.PairsAround(site, placement).Where(pair => !isPlaced[pair]))
            {
                (int a, int b) = problem.Couplings.Pairs[pair];
                steps.Add(new LayerStep(placement.SiteOf[a], placement.SiteOf[b], pair, Swaps: false));
                isPlaced[pair] = true;
            }
        }

        // Going through the sites in order would chain the gates of a line. Every other site first lets them run side by side.
        foreach (int site in Enumerable.Range(0, problem.Graph.Sites).OrderBy(site => problem.Graph.Distances[0][site] % 2))
        {
            AddCouplingsAround(site);
        }

        foreach (LayerStep swap in swaps)
        {
            steps.Add(swap);
            placement.Swap(swap.A, swap.B);
            AddCouplingsAround(swap.A);
            AddCouplingsAround(swap.B);
        }

        return new LayerSchedule(plan.Start, steps);
    }

    /// <summary>The CX gates of the layer, and the most on any chain.</summary>
    public CxSize Size()
    {
        var reached = new int[Start.SiteOf.Length];
        foreach (LayerStep step in Steps)
        {
            int end = Math.Max(reached[step.A], reached[step.B]) + step.Cost;
            reached[step.A] = end;
            reached[step.B] = end;
        }

        return new CxSize(Steps.Sum(step => step.Cost), reached.Max());
    }

    private static List<LayerStep> MergedSwaps(RoutingProblem problem, SwapPlan plan, bool[] isPlaced)
    {
        Placement placement = plan.Start.Copy();
        var steps = new List<LayerStep>();
        foreach ((int a, int b) in plan.Swaps)
        {
            int pair = problem.Couplings.IndexOf(placement.QubitAt[a], placement.QubitAt[b]);
            bool merges = pair >= 0 && !isPlaced[pair];
            if (merges)
            {
                isPlaced[pair] = true;
            }

            steps.Add(new LayerStep(a, b, merges ? pair : -1, Swaps: true));
            placement.Swap(a, b);
        }

        return steps;
    }
}
