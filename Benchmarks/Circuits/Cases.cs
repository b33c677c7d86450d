using BenchmarkDotNet.Attributes;
using CustomBackend;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>What fusing, blocking and SIMD buy: 20 qubits, four layers, one thread.</summary>
public class Fusion
{
    private readonly Workload workload = new(20, 4);
    private readonly StateVectorBackend fast = new() { Threads = 1 };

    [Benchmark(Baseline = true)]
    public double StateVector() => workload.Evaluate(fast);

    [Benchmark]
    public double GateByGate() => workload.Evaluate(new GateByGateBackend());
}

/// <summary>The three backends by qubits and depth, under the XY ring mixer, which all of them can run.</summary>
public class BackendRace
{
    private readonly StateVectorBackend stateVector = new() { Threads = 1 };
    private readonly SubspaceBackend subspace = new() { Threads = 1 };
    private Workload? workload;

    [Params(12, 16)]
    public int Qubits { get; set; }

    [Params(1, 8)]
    public int Layers { get; set; }

    [GlobalSetup]
    public void Setup() => workload = new Workload(Qubits, Layers, Mixer.XyRing);

    [Benchmark(Baseline = true)]
    public double StateVector() => workload!.Evaluate(stateVector);

    [Benchmark]
    public double Subspace() => workload!.Evaluate(subspace);

    [Benchmark]
    public double Qdk() => workload!.Evaluate(new QdkBackend());
}

/// <summary>Each mixer against the X mixer: 20 qubits, four layers, one thread.</summary>
public class Mixers
{
    private readonly StateVectorBackend backend = new() { Threads = 1 };
    private readonly Dictionary<Mixer, Workload> workloads = Enum.GetValues<Mixer>()
        .ToDictionary(mixer => mixer, mixer => new Workload(20, 4, mixer));

    [Benchmark(Baseline = true)]
    public double X() => workloads[Mixer.X].Evaluate(backend);

    [Benchmark]
    public double XyRing() => workloads[Mixer.XyRing].Evaluate(backend);

    [Benchmark]
    public double XyComplete() => workloads[Mixer.XyComplete].Evaluate(backend);

    [Benchmark]
    public double Warm() => workloads[Mixer.Warm].Evaluate(backend);
}
