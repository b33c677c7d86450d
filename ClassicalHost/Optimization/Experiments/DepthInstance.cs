using System.Collections.Concurrent;
using System.Diagnostics;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// One QUBO under one mixer, in the depth experiment. Schedule and layout do not change the state, so the angles are tuned
/// once, by the first run that needs them.
/// </summary>
internal sealed class DepthInstance
{
    /// <summary>Past this many amplitudes, tuning eight layers takes too long, and only the circuit's size is reported.</summary>
    private const double MostAmplitudes = 1 << 22;

    private const int EvaluationsPerLayer = 50;

    private readonly string formulation;
    private readonly Qubo qubo;
    private readonly Mixer mixer;
    private readonly Bench bench;
    private readonly IBackend? exactBackend;
    private readonly Lazy<double[][]> anglesByDepth;
    private readonly Lazy<ValidRange> validRange;

    // An ansatz keeps its route, which serves every depth.
    private readonly ConcurrentDictionary<CircuitOptions, Ansatz> ansatzByRouting = [];

    public DepthInstance(string formulation, Qubo qubo, Mixer mixer, Bench bench)
    {
        this.formulation = formulation;
        this.qubo = qubo;
        this.mixer = mixer;
        this.bench = bench;
        exactBackend = ChooseExactBackend(new Ansatz(qubo, new CircuitOptions { Mixer = mixer }));
        anglesByDepth = new Lazy<double[][]>(TuneEachDepth);
        validRange = new Lazy<ValidRange>(() => new ValidRange(qubo, bench.Cancellation));
    }

    public Row Measure(string part, int layers, CircuitOptions routing, double noise)
    {
        CircuitOptions options = routing with { Mixer = mixer, Seed = bench.Options.Seed };
        Ansatz ansatz = ansatzByRouting.GetOrAdd(options, _ => new Ansatz(qubo, options));
        if (exactBackend is null)
        {
            return MeasureSize(part, ansatz.BindRamp(layers), noise);
        }

        Circuit circuit = ansatz.Bind(anglesByDepth.Value[layers - 1]);
        IBackend backend = noise == 0 ? exactBackend : NoisyBackend(noise, layers, options);
        var row = new Row(MeasureSize(part, circuit, noise), MeasureQuality(circuit, backend));
        if (options.Basis is not null)
        {
            using Distribution uniform = exactBackend.Run(new Ansatz(qubo).BindRamp(0), bench.Cancellation);
            row["uniformProbability"] = validRange.Value.Rate(uniform).OptimumProbability;
        }

        return row;
    }

    /// <summary>A backend that needs few enough amplitudes, or null. It gets one thread, as runs go in parallel.</summary>
    private static IBackend? ChooseExactBackend(Ansatz ansatz)
    {
        if (Math.Pow(2, ansatz.Qubo.Variables) <= MostAmplitudes)
        {
            return new StateVectorBackend { Threads = 1 };
        }

        IBackend subspace = new SubspaceBackend { Threads = 1 };
        bool subspaceIsSmall = new Partition(ansatz.Qubo).Strings <= MostAmplitudes;
        return subspaceIsSmall && double.IsFinite(subspace.Work(ansatz.BindRamp(1), default)) ? subspace : null;
    }

    /// <summary>
    /// In a device's basis only the two-qubit gates have errors, since the others are neither merged nor native.
    /// </summary>
    private IBackend NoisyBackend(double noise, int layers, CircuitOptions options)
    {
        long seedOfRate = SeededRandom.Derive(bench.Options.Seed, BitConverter.DoubleToInt64Bits(noise));
        long seed = SeededRandom.Derive(seedOfRate, layers);
        var errors = PauliNoise.Depolarizing(noise);
        NoiseModel model = options.Basis is null ? NoiseModel.Uniform(errors) : new NoiseModel { TwoQubit = errors };
        IBackend exact = new StateVectorBackend { Threads = 1 };
        return exact.Noisy(model, bench.Options.Shots, seed);
    }

    private double[][] TuneEachDepth()
    {
        var options = new QaoaOptions
        {
            Circuit = new CircuitOptions { Mixer = mixer },
            Backend = exactBackend,
            MaxEvaluations = EvaluationsPerLayer * bench.Options.Layers,
        };
        var objective = new AngleObjective(new Ansatz(qubo, options.Circuit), options, null, bench.Cancellation);
        return [.. new AngleTuner(objective, options).TuneEach(bench.Options.Layers)];
    }

    private Row MeasureSize(string part, Circuit circuit, double noise)
    {
        CircuitOptions options = circuit.Ansatz.Options;
        var metrics = CircuitMetrics.Of(circuit, bench.Cancellation);
        return new Row
        {
            ["instance"] = part,
            ["formulation"] = formulation,
            ["qubits"] = qubo.Variables,
            ["mixer"] = Names<Mixer>.Of(mixer),
            ["schedule"] = Names<Schedule>.Of(options.Schedule),
            ["layout"] = Names<Layout>.Of(options.Layout),
            ["router"] = options.HasDevice ? Names<Router>.Of(options.Router) : "none",
            ["noise"] = noise,
            ["layers"] = circuit.Layers,
            ["depth"] = metrics.Depth,
            ["twoQubitDepth"] = metrics.TwoQubitDepth,
            ["twoQubitGates"] = metrics.TwoQubitGates,
            ["zzDepth"] = metrics.ZzDepth,
            ["cxGates"] = metrics.CxGates,
            ["cxDepth"] = metrics.CxDepth,
            ["swaps"] = metrics.Swaps,
        };
    }

    private Row MeasureQuality(Circuit circuit, IBackend backend)
    {
        var clock = Stopwatch.StartNew();
        using Distribution outcomes = backend.Run(circuit, bench.Cancellation);
        double expectation = outcomes.Expectation();
        double seconds = clock.Elapsed.TotalSeconds;

        Quality quality = validRange.Value.Rate(outcomes);
        return new Row
        {
            ["backend"] = backend.Name,
            ["expectation"] = expectation,
            ["validProbability"] = quality.ValidProbability,
            ["optimumProbability"] = quality.OptimumProbability,
            ["optimumProbabilityCi"] = Statistics.FrequencyInterval(quality.OptimumProbability, outcomes.Shots),
            ["approximationRatio"] = quality.Ratio,
            ["seconds"] = seconds,
        };
    }
}
