using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// What each layer costs and what it buys. Every mixer is tuned layer by layer on a cut of the scenario, and each circuit is
/// measured and run under every schedule and layout. On a smaller cut the tuned circuits are run with noise.
/// </summary>
internal sealed class DepthExperiment : IExperiment
{
    /// <summary>Each noisy shot is a simulation of its own, so the noisy cut is small.</summary>
    private const int NoisyQubits = 8;

    private static readonly Mixer[] NoisyMixers = [Mixer.X, Mixer.XyRing];

    public string[] Headline =>
        [
            "instance",
            "qubits",
            "mixer",
            "schedule",
            "layout",
            "noise",
            "layers",
            "depth",
            "twoQubitGates",
            "expectation",
            "optimumProbability",
            "seconds",
        ];

    public IEnumerable<Func<Row[]>> Plan(Bench bench) => PlanExactRuns(bench).Concat(PlanNoisyRuns(bench));

    /// <summary>The same rows, ordered so that each series of layers stands together.</summary>
    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        from ofOneMixer in rows.GroupBy(row => row.Key(["instance", "mixer"]))
        from series in ofOneMixer.GroupBy(row => row.Key(["schedule", "layout", "noise"]))
        from row in series
        select row;

    private static IEnumerable<Func<Row[]>> PlanExactRuns(Bench bench)
    {
        Qubo qubo = ScenarioCut.ToQubits(bench.Options.Scenario, bench.Options.Qubits);
        DepthInstance[] instances = [.. Enum.GetValues<Mixer>().Select(mixer => new DepthInstance("main", qubo, mixer, bench))];
        return from layers in Enumerable.Range(1, bench.Options.Layers)
               from schedule in Enum.GetValues<Schedule>()
               from layout in Enum.GetValues<Layout>()
               from instance in instances
               select PlanRun(instance, layers, schedule, layout, noise: 0);
    }

    private static IEnumerable<Func<Row[]>> PlanNoisyRuns(Bench bench)
    {
        Qubo qubo = ScenarioCut.ToQubits(bench.Options.Scenario, NoisyQubits);
        DepthInstance[] instances = [.. NoisyMixers.Select(mixer => new DepthInstance("noisy", qubo, mixer, bench))];
        return from noise in bench.Options.Noise.Prepend(0).Distinct()
               from layers in Enumerable.Range(1, bench.Options.Layers)
               from instance in instances
               select PlanRun(instance, layers, Schedule.Colored, Layout.AllToAll, noise);
    }

    private static Func<Row[]> PlanRun(DepthInstance instance, int layers, Schedule schedule, Layout layout, double noise) =>
        () => [instance.Measure(layers, schedule, layout, noise)];
}
