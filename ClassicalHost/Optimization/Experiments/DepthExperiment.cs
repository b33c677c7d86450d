using System.Diagnostics;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// What each layer costs and what it buys. Every mixer is tuned layer by layer on a cut of the scenario, and each circuit is measured and run
/// under every schedule and layout. On a smaller cut the tuned circuits are run with noise, where depth has a price.
/// </summary>
internal sealed class DepthExperiment : IExperiment
{
    private const int NoisyQubits = 8;

    /// <summary>Past this many amplitudes, tuning eight layers takes too long, and only the circuit's size is reported.</summary>
    private const double MostAmplitudes = 1 << 22;

    private const int EvaluationsForLayer = 50;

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

    /// <summary>The QUBO of the first trains over their first sections: as many trains as fit, and then as many sections.</summary>
    public static Qubo Cut(Scenario scenario, int qubits)
    {
        Scenario side = scenario.ByDirection()[0];
        IEnumerable<Train[]> cuts =
            from trains in Enumerable.Range(1, Math.Min(side.Trains.Length, (int)Math.Sqrt(qubits) + 1))
            from legs in Enumerable.Range(1, side.Tracks.Length)
            select side.Trains[..trains].Select(train => FirstLegs(train, Math.Min(legs, train.Legs))).ToArray();
        int Size(Train[] trains) =>
            trains.Length * trains.Length
            + trains.Sum(train => Enumerable.Range(0, train.Legs).Sum(leg => side.Tracks[train.Section(leg)]));
        return new RailwayQubo(
            side.With(cuts.LastOrDefault(cut => Size(cut) <= qubits, cuts.First())),
            side.Trains[0].Direction
        ).Qubo;
    }

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        StudyOptions options = bench.Options;
        IEnumerable<int> depths = Enumerable.Range(1, options.Layers);
        (Qubo main, Qubo small) = (Cut(options.Scenario, options.Qubits), Cut(options.Scenario, NoisyQubits));
        Instance[] exact = [.. Enum.GetValues<Mixer>().Select(mixer => new Instance("main", main, mixer, bench))];
        Instance[] noisy = [.. new[] { Mixer.X, Mixer.XyRing }.Select(mixer => new Instance("noisy", small, mixer, bench))];
        return (
            from layers in depths
            from schedule in Enum.GetValues<Schedule>()
            from layout in Enum.GetValues<Layout>()
            from instance in exact
            select (Func<Row[]>)(() => [instance.Measure(layers, schedule, layout, 0)])
        ).Concat(
            from noise in options.Noise.Prepend(0).Distinct()
            from layers in depths
            from instance in noisy
            select (Func<Row[]>)(() => [instance.Measure(layers, Schedule.Colored, Layout.AllToAll, noise)])
        );
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        rows.GroupBy(row => row.Key(["instance", "mixer"]))
            .SelectMany(mixer => mixer.GroupBy(row => row.Key(["schedule", "layout", "noise"])))
            .SelectMany(series => series);

    private static Train FirstLegs(Train train, int legs) =>
        new(train.Id, train.From, train.Station(legs)) { Run = train.Run[..legs], Dwell = [.. train.Dwell[..(legs - 1)], 0] };

    /// <summary>One QUBO under one mixer. Schedule and layout do not change the state, so all share the tuned angles.</summary>
    private sealed class Instance
    {
        private readonly string name;
        private readonly Qubo qubo;
        private readonly Mixer mixer;
        private readonly Bench bench;
        private readonly IBackend? backend;
        private readonly Lazy<double[][]> angles;
        private readonly Lazy<ValidRange> range;

        public Instance(string name, Qubo qubo, Mixer mixer, Bench bench)
        {
            (this.name, this.qubo, this.mixer, this.bench) = (name, qubo, mixer, bench);
            backend =
                Math.Pow(2, qubo.Variables) <= MostAmplitudes ? new StateVectorBackend { Threads = 1 }
                : mixer is Mixer.XyRing or Mixer.XyComplete && new Partition(qubo).Strings <= MostAmplitudes
                    ? new SubspaceBackend { Threads = 1 }
                : null;
            var tuning = new QaoaOptions
            {
                Circuit = new CircuitOptions { Mixer = mixer },
                Backend = backend,
                MaxEvaluations = EvaluationsForLayer * bench.Options.Layers,
            };
            range = new(() => new ValidRange(qubo, bench.Cancellation));
            angles = new(() =>
                [
                    .. new AngleTuner(
                        qubo,
                        new AngleObjective(new Ansatz(qubo, tuning.Circuit), tuning, null, bench.Cancellation),
                        tuning
                    ).TuneEach(bench.Options.Layers),
                ]
            );
        }

        public Row Measure(int layers, Schedule schedule, Layout layout, double noise)
        {
            var ansatz = new Ansatz(
                qubo,
                new CircuitOptions
                {
                    Mixer = mixer,
                    Schedule = schedule,
                    Layout = layout,
                }
            );
            Circuit circuit = ansatz.Bind(backend is null ? AngleTuner.Untuned(qubo, layers) : angles.Value[layers - 1]);
            var metrics = CircuitMetrics.Of(circuit, bench.Cancellation);
            var row = new Row
            {
                ["instance"] = name,
                ["qubits"] = metrics.Qubits,
                ["mixer"] = Names<Mixer>.Of(mixer),
                ["schedule"] = Names<Schedule>.Of(schedule),
                ["layout"] = Names<Layout>.Of(layout),
                ["noise"] = noise,
                ["layers"] = layers,
                ["depth"] = metrics.Depth,
                ["twoQubitDepth"] = metrics.TwoQubitDepth,
                ["twoQubitGates"] = metrics.TwoQubitGates,
                ["zzDepth"] = metrics.ZzDepth,
                ["cxGates"] = metrics.CxGates,
            };
            long seed = SeededRandom.Derive(
                SeededRandom.Derive(bench.Options.Seed, BitConverter.DoubleToInt64Bits(noise)),
                layers
            );
            return backend is null
                ? row
                : new Row(
                    row,
                    Simulate(
                        circuit,
                        noise == 0
                            ? backend
                            : new QdkBackend
                            {
                                Noise = PauliNoise.Depolarizing(noise),
                                Shots = bench.Options.Shots,
                                Seed = seed,
                            }
                    )
                );
        }

        private Row Simulate(Circuit circuit, IBackend on)
        {
            var clock = Stopwatch.StartNew();
            using Distribution seen = on.Run(circuit, bench.Cancellation);
            (double expectation, double seconds) = (seen.Expectation(), clock.Elapsed.TotalSeconds);
            Quality quality = range.Value.Rate(seen);
            return new Row
            {
                ["backend"] = on.Name,
                ["expectation"] = expectation,
                ["validProbability"] = quality.ValidProbability,
                ["optimumProbability"] = quality.OptimumProbability,
                ["optimumProbabilityCi"] =
                    1.96 * Math.Sqrt((quality.OptimumProbability * (1 - quality.OptimumProbability) / seen.Shots) ?? double.NaN),
                ["approximationRatio"] = quality.ApproximationRatio,
                ["seconds"] = seconds,
            };
        }
    }
}
