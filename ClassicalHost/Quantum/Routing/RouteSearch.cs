namespace QuantumRail.Quantum;

/// <summary>
/// Finds good routes for a cost layer. It takes an exact fit if there is one. Otherwise the ways to route race each other: swaps
/// in each part of the device, and <see cref="ParityTwine"/> on a line within it.
/// </summary>
internal sealed class RouteSearch
{
    /// <summary>Times the cube of the pairs: milliseconds for ten variables, and the limit from about 150 pairs on.</summary>
    private const double WorkPerCubedPair = 400;

    private const double WorkPerCubedPairForDepth = 2500;

    private const double UsualWork = 1e9;

    /// <summary>A layer of more than this many pairs gets more work in proportion, up to <see cref="MostWork"/>.</summary>
    private const double UsualPairs = 600;

    private const double MostWork = 5 * UsualWork;

    /// <summary>The search for success has several regions to try, and each differs from edge to edge.</summary>
    private const double WorkPerPairForSuccess = 5e6;

    // Shares of the work.
    private const double ShareOfTries = 0.33;
    private const double ShareOfLongTries = 2;
    private const double ShareOfOrder = 0.04;
    private const double ShareOfOrderForDepth = 0.15;

    // The rounds that a route gains at each end when it is annealed again, as a share of those that it has.
    private const double Loosen = 0.15;
    private const double Squeeze = -0.05;

    /// <summary>An exact fit may lie on a terrible edge. It gives way to a route with this share of its faults.</summary>
    private const double ShareThatBeatsFit = 0.75;

    /// <summary>A placement of more qubits does not settle in a short try, so each ground gets one long one.</summary>
    private const int MostQubitsForShortTries = 200;

    private const int MostPieces = 3;
    private const int Finalists = 3;

    // A try for each of these shares of the ample number of rounds.
    private static readonly double[] Tries = [0.8, 0.8, 0.8, 0.8, 0.8, 0.8];
    private static readonly double[] TriesForDepth = [1.2, 1, 0.8, 0.66, 0.55, 0.45];

    private readonly Device device;
    private readonly CircuitOptions options;
    private readonly RouteJudge judge;
    private readonly CancellationToken cancellation;
    private readonly SeededRandom random;
    private readonly RoutingProblem whole;
    private readonly Lazy<Ground?> line;

    public RouteSearch(
        Device device,
        CircuitOptions options,
        RoutingProblem whole,
        RouteJudge judge,
        CancellationToken cancellation
    )
    {
        this.device = device;
        this.options = options;
        this.whole = whole;
        this.judge = judge;
        this.cancellation = cancellation;
        random = new SeededRandom(options.Seed);
        line = new(FindLine);
    }

    private int CostLayers => judge.Passages.Count(passage => passage.IsCostLayer);

    /// <summary>Parities carry the phase of a ZZ gate, and not that of a CZ.</summary>
    private bool MayMoveParities =>
        judge.Passages.Where(passage => passage.IsCostLayer).All(layer => layer.Gates.All(gate => gate.Kind != GateKind.Cz));

    private int Pairs => whole.Couplings.Pairs.Length + whole.Ties.Pairs.Length;

    private double Work =>
        judge.Faults is null ? Limited(WorkPerCubedPair * Math.Pow(Pairs, 3), 1) : Limited(WorkPerPairForSuccess * Pairs, 1.5);

    /// <summary>The best few routes, best first. There are none if each would have millions of swaps.</summary>
    public List<JudgedRoute> Run()
    {
        JudgedRoute? fit = Fit();
        if (fit is not null && judge.Faults is null)
        {
            return [fit];
        }

        List<JudgedRoute> found = Race();
        if (NetworkMayBeat(found))
        {
            found.AddRange(new[] { line.Value }.OfType<Ground>().Concat(Twined()).Select(NetworkOn));
        }

        List<JudgedRoute> best = [.. found.OrderBy(route => route.Score).Take(Finalists)];
        return fit is not null && !best.Exists(route => route.Score.Goal < ShareThatBeatsFit * fit.Score.Goal) ? [fit] : best;
    }

    /// <summary>The swap network, or null if no line for it is found in the device.</summary>
    public JudgedRoute? Network() => line.Value is { } ground ? NetworkOn(ground) : null;

    /// <summary>Some work, up to a multiple of the usual limit, at the chosen effort.</summary>
    private double Limited(double work, double multiple) =>
        options.Effort * Math.Min(work, multiple * Math.Clamp(UsualWork * Pairs / UsualPairs, UsualWork, MostWork));

    private JudgedRoute NetworkOn(Ground ground) =>
        judge.Judge(new LayerRoute(ground, LayerSchedule.Of(ground.Problem, SwapPlan.Network(ground.Problem))));

    private JudgedRoute? Fit()
    {
        if (ExactFit.Find(whole, random, cancellation) is not { } placement)
        {
            return null;
        }

        var layer = LayerSchedule.Of(whole, new SwapPlan(placement, []));
        layer = new LayerSearch(whole, options.Effort * UsualWork, random, cancellation).Reordered(layer, ShareOfOrder);
        return judge.Judge(new LayerRoute(new Ground(whole, [.. Enumerable.Range(0, whole.Graph.Sites)]), layer));
    }

    /// <summary>The quiet regions, or else the pieces that have room.</summary>
    private List<Ground> Parts()
    {
        Ground On(CouplingGraph part, FaultMap? faults) => new(whole with { Graph = part, Faults = faults }, part.Numbers);
        if (judge.Faults is { } all)
        {
            return QuietRegions.Of(all, whole.Qubits, Math.Max(1, CostLayers)).ConvertAll(region => On(region.Graph, region));
        }

        IEnumerable<int[]> pieces = device.Pieces.Where(piece => piece.Length >= whole.Qubits).Take(MostPieces);
        return [.. pieces.Select(piece => On(device.Graph.Part(piece, (a, b) => true), faults: null))];
    }

    private Ground? FindLine()
    {
        bool isTooLong = whole.Qubits * (whole.Qubits - 1) / 2 > GreedyCompletion.MostSwaps;
        int[]? path = isTooLong ? null : LongPath.Find(device.Graph, whole.Qubits);
        return path is null ? null : new Ground(whole with { Graph = CouplingGraph.Line(path.Length) }, path);
    }

    /// <summary>The line with the costs of moving parities, or nothing if that cannot be done.</summary>
    private Ground[] Twined() =>
        MayMoveParities && line.Value is { } plain
            ? [plain with { Problem = plain.Problem with { Costs = GateCosts.InParities } }]
            : [];

    /// <summary>The search for depth begins as that for gates does, so it never ends with a deeper route.</summary>
    private List<JudgedRoute> Race()
    {
        bool isForDepth = options.Optimize == RoutingGoal.Depth;
        List<Ground> parts = Parts();
        (double, double) ByGates(JudgedRoute route) => isForDepth ? (route.Size.Gates, route.Size.Depth) : route.Score;
        var race = new RouteRace(judge, ByGates, random, cancellation);
        bool isLarge = whole.Qubits > MostQubitsForShortTries;
        race.Try([.. parts, .. Twined()], isLarge ? [1] : Tries, (isLarge ? ShareOfLongTries : ShareOfTries) * Work);
        race.Refine(Loosen, (1 - ShareOfTries - ShareOfOrder) * Work);
        race.Reorder(routes: 1, ShareOfOrder * Work);
        if (!isForDepth)
        {
            return race.Found;
        }

        // The ladders of Parity Twine are too deep to be worth more work.
        var second = new RouteRace(judge, route => route.Score, random, cancellation);
        second.Found.AddRange(race.Found.Where(route => parts.Contains(route.From.Ground)));
        double work = Limited(WorkPerCubedPairForDepth * Math.Pow(Pairs, 3), 1);
        second.Try(parts, TriesForDepth, work);
        second.Refine(Squeeze, work);
        second.Reorder(Finalists, ShareOfOrderForDepth * work);
        return [.. race.Found.Union(second.Found)];
    }

    /// <summary>In each layer the network has n − 2 rounds, of at least (n − 1)/2 swaps on average.</summary>
    private bool NetworkMayBeat(List<JudgedRoute> found)
    {
        double rounds = (double)CostLayers * (whole.Qubits - 2);
        double swaps = rounds * (whole.Qubits - 1) / 2;
        bool IsSmaller(CxSize size) => options.Optimize == RoutingGoal.Depth ? size.Depth < 2 * rounds : size.Gates < 1.5 * swaps;
        return !found.Exists(route => IsSmaller(route.Size));
    }
}
