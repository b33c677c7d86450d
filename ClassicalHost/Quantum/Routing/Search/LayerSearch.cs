namespace QuantumRail.Quantum;

/// <summary>
/// Searches for routes of a cost layer. Its budget is counted in moves, so one seed gives one result on any machine. The budget
/// grows with the problem up to a limit of work, whose unit is roughly a nanosecond of one core.
/// </summary>
internal sealed class LayerSearch(RoutingProblem problem, CircuitOptions options, CancellationToken cancellation)
{
    /// <summary>Times the cube of the pairs: milliseconds for ten variables, and the limit from about 150 pairs on.</summary>
    private const double WorkPerCubedPair = 2500;

    private const double UsualWork = 8e9;

    /// <summary>A layer of more than this many pairs gets more work in proportion, up to <see cref="MostWork"/>.</summary>
    private const double UsualPairs = 600;

    private const double MostWork = 5 * UsualWork;

    // The shares of the work that go to the first placement and to the order of the gates. The rest goes to the swaps.
    private const double PlacementShare = 0.08;
    private const double OrderShare = 0.05;

    // The work of a move, as measured: for any move, for each partner of a qubit, and for each round or step that it reads.
    private const double WorkPerMove = 60;
    private const double WorkPerPartner = 20;
    private const double WorkPerPartnerAndRound = 0.45;
    private const double WorkPerStep = 6;

    /// <summary>The order of the gates settles after about this many moves for each step.</summary>
    private const int OrderMovesPerStep = 40;

    /// <summary>With more, each move of the annealer would be too slow to achieve anything.</summary>
    private const int MostRounds = 2000;

    private static readonly double[] UsualShares = [1.3, 1, 0.8];

    private readonly SeededRandom random = new(options.Seed);

    /// <summary>
    /// One run for each of these shares of the ample number of rounds. Too many rounds cost depth but hardly any gates, and too
    /// few leave pairs apart. The search for depth begins with the runs of the other, so it never ends with a deeper route.
    /// </summary>
    private double[] RoundShares =>
        options.Optimize switch
        {
            RoutingGoal.Gates => UsualShares,
            RoutingGoal.Depth => [.. UsualShares, 0.62, 0.48],
        };

    private int Pairs => problem.Couplings.Pairs.Length + problem.Ties.Pairs.Length;

    private double Partners => 2.0 * Pairs / problem.Qubits;

    private double WorkOfRun
    {
        get
        {
            double limit = Math.Clamp(UsualWork * Pairs / UsualPairs, UsualWork, MostWork);
            return options.Effort * Math.Min(WorkPerCubedPair * Math.Pow(Pairs, 3), limit) / UsualShares.Length;
        }
    }

    /// <summary>The route that each run ends with. A run whose route would have millions of swaps gives none.</summary>
    public List<LayerSchedule> Anneal()
    {
        var layers = new List<LayerSchedule>();
        foreach (double share in RoundShares)
        {
            long moves = Moves(PlacementShare, WorkPerMove + WorkPerPartner * Partners / 2);
            Placement start = PlacementAnnealer.Run(problem, moves, random, cancellation);
            IEnumerable<LayerSchedule> routes = PlansFrom(start, share).Select(Completed).OfType<LayerSchedule>();
            if (routes.MinBy(layer => layer.Size().Rank(RoutingGoal.Gates)) is { } best)
            {
                layers.Add(Reordered(best));
            }
        }

        return layers;
    }

    /// <summary>The swap network, or null if no path for it is found in the device.</summary>
    public LayerSchedule? Network()
    {
        bool isTooLong = problem.Qubits * (problem.Qubits - 1) / 2 > GreedyCompletion.MostSwaps;
        int[]? path = isTooLong ? null : LongPath.Find(problem.Graph, problem.Qubits);
        return path is null ? null : LayerSchedule.Of(problem, SwapPlan.Network(problem, path));
    }

    private List<SwapPlan> PlansFrom(Placement start, double shareOfRounds)
    {
        var unmoved = new SwapPlan(start, []);
        int farthest = problem.Couplings.Pairs.Select(pair => DistanceOf(pair, start)).DefaultIfEmpty(1).Max();
        if (farthest == 1)
        {
            return [unmoved];
        }

        // Ample: a qubit has time to reach its farthest partner, and to pass all the others.
        int ample = farthest + farthest / 2 + problem.Couplings.Partners.Max(partners => partners.Length);
        int rounds = Math.Clamp((int)Math.Round(shareOfRounds * ample), 1, MostRounds);
        double workOfMove = WorkPerMove + Partners * (WorkPerPartner + WorkPerPartnerAndRound * rounds);
        long moves = Moves(1 - PlacementShare - OrderShare, workOfMove);
        Worldlines lines = SwapAnnealer.Run(problem, start, rounds, moves, random, cancellation);
        return [SwapPlan.Of(problem, lines, detours: false), SwapPlan.Of(problem, lines, detours: true), unmoved];
    }

    private int DistanceOf((int A, int B) pair, Placement placement) =>
        problem.Graph.Distances[placement.SiteOf[pair.A]][placement.SiteOf[pair.B]];

    private LayerSchedule? Completed(SwapPlan plan) =>
        GreedyCompletion.Of(problem, plan, cancellation) is { } complete ? LayerSchedule.Of(problem, complete) : null;

    private LayerSchedule Reordered(LayerSchedule layer)
    {
        int steps = layer.Steps.Count;
        long moves = Math.Min(Moves(OrderShare, WorkPerMove + WorkPerStep * steps), (long)OrderMovesPerStep * steps);
        return new DepthSearch(problem, layer, random).Run(moves, cancellation);
    }

    private long Moves(double shareOfWork, double workOfMove) => (long)(shareOfWork * WorkOfRun / workOfMove);
}
