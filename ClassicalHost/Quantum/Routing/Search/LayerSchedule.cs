namespace QuantumRail.Quantum;

/// <summary>
/// One step of a routed cost layer, on two neighbouring sites: the gates of a coupled pair, a swap, or both in turn.
/// </summary>
/// <param name="A">One site.</param>
/// <param name="B">The other.</param>
/// <param name="Pair">The index of the coupled pair, or −1.</param>
/// <param name="Swaps">Whether the two qubits then change places.</param>
internal readonly record struct LayerStep(int A, int B, int Pair, bool Swaps);

/// <summary>A routed cost layer. Its steps run forwards from <paramref name="Start"/>, or backwards to it.</summary>
internal sealed record LayerSchedule(Placement Start, List<LayerStep> Steps)
{
    /// <summary>Puts each coupling with a swap of its pair if there is one, and else on the best edge where they meet.</summary>
    public static LayerSchedule Of(RoutingProblem problem, SwapPlan plan)
    {
        var isPlaced = new bool[problem.Couplings.Pairs.Length];
        List<LayerStep> swaps = MergedSwaps(problem, plan, isPlaced);
        Placement placement = plan.Start.Copy();
        var steps = new List<LayerStep>();
        var bestMeeting = new (int Step, double Weight)?[isPlaced.Length];
        void AddCouplingsAround(int site)
        {
            foreach (int pair in problem.PairsAround(site, placement).Where(pair => !isPlaced[pair]))
            {
                (int a, int b) = problem.Couplings.Pairs[pair];
                double weight = problem.WeightOf(placement.SiteOf[a], placement.SiteOf[b]);
                if (weight < (bestMeeting[pair]?.Weight ?? double.PositiveInfinity))
                {
                    bestMeeting[pair] = (steps.Count, weight);
                    steps.Add(new LayerStep(placement.SiteOf[a], placement.SiteOf[b], pair, Swaps: false));
                }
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

        bool IsKept(LayerStep step, int index) => step.Swaps || bestMeeting[step.Pair]?.Step == index;
        return new LayerSchedule(plan.Start, [.. steps.Where(IsKept)]);
    }

    /// <summary>The gates of the layer, each weighed by its edge.</summary>
    public double Cost(RoutingProblem problem) => Steps.Sum(step => problem.Costs.Of(step) * problem.WeightOf(step.A, step.B));

    /// <summary>The placement after the last step.</summary>
    public Placement End()
    {
        Placement end = Start.Copy();
        foreach (LayerStep swap in Steps.Where(step => step.Swaps))
        {
            end.Swap(swap.A, swap.B);
        }

        return end;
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

    /// <summary>Each step in the earliest round it can have. A round's swaps share no site, and follow its couplings.</summary>
    public static List<IGrouping<int, LayerStep>> Rounds(IReadOnlyList<LayerStep> steps, int sites)
    {
        var reached = new int[sites];
        var rounds = new List<(int Round, LayerStep Step)>();
        foreach (LayerStep step in steps)
        {
            int round = Math.Max(reached[step.A], reached[step.B]);
            rounds.Add((round, step));
            reached[step.A] = step.Swaps ? round + 1 : round;
            reached[step.B] = reached[step.A];
        }

        return [.. rounds.GroupBy(each => each.Round, each => each.Step).OrderBy(round => round.Key)];
    }
}
