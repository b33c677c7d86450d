using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// What each layer costs and what it buys, in three parts. "main": every mixer is tuned layer by layer on a cut of the scenario,
/// and measured on every layout. "noisy": circuits of a smaller cut run with noise on all gates. "device": they are routed to
/// each layout, and run in CX gates with noise on those.
/// </summary>
internal sealed class DepthExperiment : IExperiment
{
    /// <summary>Each noisy shot is a simulation of its own, so the noisy cut is small.</summary>
    private const int NoisyQubits = 9;

    private static readonly Mixer[] NoisyMixers = [Mixer.X, Mixer.XyRing];

    private static readonly CircuitOptions Unrouted = new();
    private static readonly CircuitOptions Network = new() { Layout = Layout.Line, Router = Router.Network };

    private static readonly CircuitOptions[] Routings =
    [
        Unrouted,
        Network,
        .. Enum.GetValues<Layout>().Except([Layout.AllToAll]).Select(layout => new CircuitOptions { Layout = layout }),
    ];

    public string[] Headline =>
        [
            "instance",
            "formulation",
            "qubits",
            "mixer",
            "schedule",
            "layout",
            "router",
            "noise",
            "layers",
            "depth",
            "twoQubitGates",
            "cxGates",
            "expectation",
            "optimumProbability",
            "breakEvenNoise",
            "seconds",
        ];

    public bool StudiesPaperQubo => true;

    public bool Repeats => false;

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        CircuitOptions[] naive = [Unrouted with { Schedule = Schedule.Naive }, Network with { Schedule = Schedule.Naive }];
        DepthInstance[] large = Instances(bench, bench.Options.Qubits, Enum.GetValues<Mixer>());
        DepthInstance[] small = Instances(bench, NoisyQubits, NoisyMixers);
        CircuitOptions[] inCx = [.. Routings.Select(routing => routing with { Basis = GateBasis.Cx })];
        double[] rates = [.. bench.Options.Noise.Prepend(0).Distinct()];

        IEnumerable<Func<Row[]>> Runs(string part, DepthInstance[] instances, CircuitOptions[] routings, double[] noise) =>
            from rate in noise
            from layers in Enumerable.Range(1, bench.Options.Layers)
            from routing in routings
            from instance in instances
            select new Func<Row[]>(() => [instance.Measure(part, layers, routing, rate)]);
        return
        [
            .. Runs("main", large, [.. Routings, .. naive], [0]),
            .. Runs("noisy", small, [Unrouted], rates),
            .. Runs("device", small, inCx, rates),
        ];
    }

    /// <summary>The same rows, ordered so that each series of layers stands together, with the break-even rates.</summary>
    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        from ofOneMixer in rows.GroupBy(row => row.Key(["instance", "formulation", "mixer"]))
        from series in ofOneMixer.GroupBy(row => row.Key(["schedule", "layout", "router"]))
        from row in series.First()["instance"].Text == "device" ? BreakEven.AddTo([.. series]) : series
        select row;

    /// <summary>The paper's formulation under each of the mixers, and the paths under their own.</summary>
    private static DepthInstance[] Instances(Bench bench, int qubits, Mixer[] mixers)
    {
        Qubo paper = ScenarioCut.ToQubits(bench.Options.Scenario, qubits);
        Qubo paths = ScenarioCut.ToPaths(bench.Options.Scenario, qubits, bench.Cancellation);
        return
        [
            .. mixers.Select(mixer => new DepthInstance("paper", paper, mixer, bench)),
            new DepthInstance("paths", paths, Mixer.XyGrover, bench),
        ];
    }
}
