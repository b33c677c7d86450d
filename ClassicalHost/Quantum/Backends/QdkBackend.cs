using System.Numerics;
using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>
/// Microsoft's simulator, running the Q# itself with no template between. It is the reference for the other backends.
/// Every run compiles, which takes a fraction of a second.
/// </summary>
public sealed partial class QdkBackend : IBackend
{
    /// <summary>A state of this size, and its dump as text, still fit in the simulator's 4 GiB.</summary>
    internal const int MostQubits = 22;

    private long runs;

    /// <inheritdoc/>
    public string Name => "qdk";

    Capabilities IBackend.Capabilities => new()
    {
        Gives = Noise is null ? Capabilities.OfList | Quantities.State : Capabilities.OfList,
        TakesNoise = true,
        HoldsWholeState = true,
        Reads = [],
    };

    /// <summary>
    /// If set, each run gives the frequencies of <see cref="Shots"/> noisy shots instead of exact probabilities.
    /// </summary>
    public PauliNoise? Noise { get; init; }

    /// <summary>The shots in a noisy run, from 1 to 1,000,000. The default is 1,000.</summary>
    public int Shots
    {
        get;
        init => field = Require.Option(value, 1, NoiseModel.MostShots);
    } = BackendOptions.UsualShots;

    /// <summary>Fixes the sequence of noisy runs, each of which draws new shots. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>
    /// Is given the text of each <c>Message</c> and <c>DumpMachine</c> in the kernels as it happens, on another thread, and for
    /// the first of a noisy run's shots only. It must not itself run or compile a circuit.
    /// </summary>
    public Action<string>? KernelOutput { get; init; }

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        RequireRoom(circuit.Qubo.Variables);
        int[] measured = [.. Enumerable.Range(0, circuit.Qubo.Variables)];
        return Noise is null
            ? ListedDistribution.OfAmplitudes(circuit.Qubo, Simulate(circuit, cancellation), measured)
            : RunShots(circuit, Noise, cancellation);
    }

    Complex[]? IBackend.State(Circuit circuit, CancellationToken cancellation)
    {
        RequireRoom(circuit.Qubo.Variables);
        return Noise is null ? Simulate(circuit, cancellation)[..(1 << circuit.Qubo.Variables)] : null;
    }

    private static void RequireRoom(int qubits)
    {
        if (qubits > MostQubits)
        {
            throw new InputException(
                $"{qubits} qubits need {Spelling.Bytes(16 * Math.Pow(2, qubits))} for the amplitudes alone, and the qdk backend "
                    + $"takes at most {MostQubits} qubits. Try `Backend = statevector` or `Backend = subspace`."
            );
        }
    }

    IBackend IBackend.Noisy(NoiseModel noise, int? shots, long seed)
    {
        ArgumentNullException.ThrowIfNull(noise);
        if (noise != NoiseModel.Uniform(noise.OneQubit))
        {
            throw new InputException(
                "the qdk backend has one rate for all gates and readouts (`Noise`). `Backend = statevector` takes separate ones."
            );
        }

        return new QdkBackend { Noise = noise.OneQubit, Shots = shots ?? Shots, Seed = seed, KernelOutput = KernelOutput };
    }

    double IBackend.Work(Circuit circuit, CancellationToken cancellation) =>
        circuit.Qubo.Variables <= MostQubits ? 0 : double.PositiveInfinity;

    private Complex[] Simulate(Circuit circuit, CancellationToken cancellation)
    {
        var settings = new SimulatorSettings(KernelOutput);
        using var events = JsonDocument.Parse(QSharpCompiler.Run(circuit.Source(dump: true), settings, cancellation));
        return SimulatorEvents.LastDump(events);
    }

    private Distribution RunShots(Circuit circuit, PauliNoise noise, CancellationToken cancellation)
    {
        long run = Interlocked.Increment(ref runs);
        var settings = new SimulatorSettings(KernelOutput, Shots, noise, SeededRandom.Derive(Seed, run));
        SourceProgram program = circuit.Ansatz.Options.IsAsWritten ? circuit.Source() : RoutedProgram(circuit, cancellation);
        using var events = JsonDocument.Parse(QSharpCompiler.Run(program, settings, cancellation));
        var misreading = Misreading.Even(NoiseModel.Uniform(noise).Readout);
        Distribution shots = Distribution.FromShots(circuit, SimulatorEvents.Shots(events));
        return shots.MisreadAs([.. Enumerable.Repeat(misreading, circuit.Qubo.Variables)]);
    }

    /// <summary>Routing leaves the exact state as it is, but noise strikes the swaps too.</summary>
    private static SourceProgram RoutedProgram(Circuit circuit, CancellationToken cancellation)
    {
        GateList gates = circuit.Native(cancellation).Gates;
        if (gates.Qubits > MostQubits)
        {
            throw new InputException(
                $"the routed circuit uses {gates.Qubits} qubits, and the qdk backend takes at most {MostQubits}. "
                    + "Try `Backend = statevector`."
            );
        }

        return QSharpListing.Program(gates);
    }
}
