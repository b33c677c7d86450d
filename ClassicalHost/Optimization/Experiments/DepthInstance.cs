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

    private readonly string name;
    private readonly Qubo qubo;
    private readonly Mixer mixer;
    private readonly Bench bench;
    private readonly IBackend? exactBackend;
    private readonly Lazy<double[][]> anglesByDepth;
    private readonly Lazy<ValidRange> validRange;

    public DepthInstance(string name, Qubo qubo, Mixer mixer, Bench bench)
    {
        this.name = name;
        this.qubo = qubo;
        this.mixer = mixer;
        this.bench = bench;
        exactBackend = ChooseExactBackend(new Ansatz(qubo, new CircuitOptions { Mixer = mixer }));
        anglesByDepth = new Lazy<double[][]>(TuneEachDepth);
        validRange = new Lazy<ValidRange>(() => new ValidRange(qubo, bench.Cancellation));
    }

    public Row Measure(int layers, Schedule schedule, Layout layout, double noise)
    {
        var ansatz = new Ansatz(qubo, new CircuitOptions { Mixer = mixer, Schedule = schedule, Layout = layout });
        if (exactBackend is null)
        {
            return MeasureSize(ansatz.BindRamp(layers), ansatz.Options, noise);
        }

        Circuit circuit = ansatz.Bind(anglesByDepth.Value[layers - 1]);
        IBackend backend = noise == 0 ? exactBackend : NoisyBackend(noise, layers);
        return new Row(MeasureSize(circuit, ansatz.Options, noise), MeasureQuality(circuit, backend));
    }

    /// <summary>A backend that needs few enough amplitudes, or null. It gets one thread, as runs go in parallel.</summary>
    private static IBackend? ChooseExactBackend(Ansatz ansatz)
    {
        if (Math.Pow(2, ansatz.Qubo.Variables) <= MostAmplitudes)
        {
            return new StateVectorBackend { Threads = 1 };
        }

        var subspace = new SubspaceBackend { Threads = 1 };
        bool subspaceIsSmall = new Partition(ansatz.Qubo).Strings <= MostAmplitudes;
        return subspaceIsSmall && subspace.CanRun(ansatz) ? subspace : null;
    }

    private IBackend NoisyBackend(double noise, int layers)
    {
        long seedOfRate = SeededRandom.Derive(bench.Options.Seed, BitConverter.DoubleToInt64Bits(noise));
        long seed = SeededRandom.Derive(seedOfRate, layers);
        var model = NoiseModel.Uniform(PauliNoise.Depolarizing(noise));
        return new StateVectorBackend { Threads = 1 }.WithNoise(model, bench.Options.Shots, seed);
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
        return [.. new AngleTuner(qubo, objective, options).TuneEach(bench.Options.Layers)];
    }

    private Row MeasureSize(Circuit circuit, CircuitOptions options, double noise)
    {
        var metrics = CircuitMetrics.Of(circuit, bench.Cancellation);
        return new Row
        {
            ["instance"] = name,
            ["qubits"] = metrics.Qubits,
            ["mixer"] = Names<Mixer>.Of(mixer),
            ["schedule"] = Names<Schedule>.Of(options.Schedule),
            ["layout"] = Names<Layout>.Of(options.Layout),
            ["noise"] = noise,
            ["layers"] = circuit.Gamma.Length,
            ["depth"] = metrics.Depth,
            ["twoQubitDepth"] = metrics.TwoQubitDepth,
            ["twoQubitGates"] = metrics.TwoQubitGates,
            ["zzDepth"] = metrics.ZzDepth,
            ["cxGates"] = metrics.CxGates,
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
            ["approximationRatio"] = quality.ApproximationRatio,
            ["seconds"] = seconds,
        };
    }
}
