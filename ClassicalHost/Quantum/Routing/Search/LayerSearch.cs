namespace QuantumRail.Quantum;

/// <summary>
/// One run of the search for a cost layer's route. Its work is counted in moves, so one seed gives one result on any machine. The
/// unit of work is roughly a nanosecond of one core.
/// </summary>
internal sealed class LayerSearch(RoutingProblem problem, double work, SeededRandom random, CancellationToken cancellation)
{
    /// <summary>The share of the work that goes to the order of the gates. The rest goes to the swaps.</summary>
    private const double OrderShare = 0.05;

    /// <summary>The share of the cooling that a second annealing skips, so that it changes a route without melting it.</summary>
    private const double SkippedInRefining = 0.1;

    // The work of a move, as measured: for any move, for each partner of a qubit, and for each round or step that it reads.
    private const double WorkPerMove = 60;
    private const double WorkPerPartner = 20;
    private const double WorkPerPartnerAndRound = 0.45;
    private const double WorkPerStep = 6;

    /// <summary>The order of the gates settles after about this many moves for each step.</summary>
    private const int OrderMovesPerStep = 40;

    /// <summary>With more, each move of the annealer would be too slow to achieve anything.</summary>
    private const int MostRounds = 2000;

    private double Partners => 2.0 * (problem.Couplings.Pairs.Length + problem.Ties.Pairs.Length) / problem.Qubits;

    /// <summary>A placement in which coupled qubits are close. It takes all the work.</summary>
    public Placement Place() =>
        PlacementAnnealer.Run(problem, Moves(1, WorkPerMove + WorkPerPartner * Partners / 2), random, cancellation);

    /// <summary>Anneals the swaps. Null if the route would have millions of them.</summary>
    /// <param name="start">Where the qubits rest at first.</param>
    /// <param name="shareOfRounds">
    /// Of the ample number. Too many rounds cost depth but hardly any gates, and too few leave pairs apart.
    /// </param>
    public LayerSchedule? Run(Placement start, double shareOfRounds)
    {
        // Ample: a qubit has time to reach its farthest partner, and to pass all the others.
        int farthest = problem.Couplings.Pairs.Select(pair => DistanceOf(pair, start)).DefaultIfEmpty(1).Max();
        int ample = farthest + farthest / 2 + problem.Couplings.Partners.Max(partners => partners.Length);
        int rounds = Math.Clamp((int)Math.Round(shareOfRounds * ample), 1, MostRounds);
        var unmoved = new SwapPlan(start, []);
        return Best(farthest == 1 ? [unmoved] : [.. Annealed(new Worldlines(problem.Graph, start, rounds), skipped: 0), unmoved]);
    }

    /// <summary>Anneals a route again. Null if it is too long for that, or has no swap.</summary>
    /// <param name="layer">The route.</param>
    /// <param name="margin">The rounds to add at each end, as a share of those that it has. Below 0, they are cut off.</param>
    public LayerSchedule? Refine(LayerSchedule layer, double margin)
    {
        int rounds = LayerSchedule.Rounds(layer.Steps, problem.Graph.Sites).Count;
        if (rounds > MostRounds || !layer.Steps.Exists(step => step.Swaps))
        {
            return null;
        }

        int added = margin > 0 ? (int)Math.Ceiling(rounds * margin) : (int)Math.Round(rounds * margin);
        return Best(Annealed(Worldlines.Of(problem.Graph, layer, added), SkippedInRefining));
    }

    /// <summary>The same gates in less depth. Couplings that cost nothing have no order to improve.</summary>
    public LayerSchedule Reordered(LayerSchedule layer, double shareOfWork)
    {
        int steps = problem.Costs.Coupling == 0 ? 0 : layer.Steps.Count;
        long moves = Math.Min(Moves(shareOfWork, WorkPerMove + WorkPerStep * steps), (long)OrderMovesPerStep * steps);
        return new DepthSearch(problem, layer, random).Run(moves, cancellation);
    }

    private LayerSchedule? Best(SwapPlan[] plans)
    {
        LayerSchedule? best = plans.Select(Completed).OfType<LayerSchedule>().MinBy(layer => layer.Cost(problem));
        return best is null ? null : Reordered(best, OrderShare);
    }

    private SwapPlan[] Annealed(Worldlines lines, double skipped)
    {
        double workOfMove = WorkPerMove + Partners * (WorkPerPartner + WorkPerPartnerAndRound * lines.Rounds);
        SwapAnnealer.Run(problem, lines, skipped, Moves(1 - OrderShare, workOfMove), random, cancellation);
        return [SwapPlan.Of(problem, lines, detours: false), SwapPlan.Of(problem, lines, detours: true)];
    }

    private int DistanceOf((int A, int B) pair, Placement placement) =>
        problem.Graph.Distances[placement.SiteOf[pair.A]][placement.SiteOf[pair.B]];

    private LayerSchedule? Completed(SwapPlan plan) =>
        GreedyCompletion.Of(problem, plan, cancellation) is { } complete ? LayerSchedule.Of(problem, complete) : null;

    private long Moves(double shareOfWork, double workOfMove) => (long)(shareOfWork * work / workOfMove);
}
