using System.Numerics;
using System.Runtime.Intrinsics;

namespace QuantumRail.Quantum;

/// <summary>
/// A full-state simulator in complex128, at 16 bytes an amplitude. It runs any gate list of QIR's base
/// profile. It keeps nothing between runs but memory, and may be shared between threads.
/// </summary>
public sealed partial class StateVectorBackend : IBackend
{
    // A run has five steps. ReducedCircuit drops the helper qubits if it can. Lowering rewrites the gates into stages of a few
    // kinds of operation. SweepPlanner cuts the stages into sweeps, each one trip through main memory. SweepBuilder picks the
    // SIMD passes of each, and Sweep runs them.

    /// <summary>A span's length is an int and a state's is not, so a state is read in pieces of at most this length.</summary>
    private const int LongestSpan = 1 << 30;

    /// <inheritdoc/>
    public string Name => "statevector";

    Capabilities IBackend.Capabilities { get; } = new()
    {
        Gives = Capabilities.OfList | Quantities.Gradient | Quantities.GibbsGradient | Quantities.State,
        TakesNoise = true,
        HoldsWholeState = true,
        SuitsSweeps = true,
    };

    /// <summary>How many threads one run may use. The result does not depend on it. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <summary>The width of the registers to use: 128, 256 or 512 bits. Any width is right on any machine.</summary>
    internal int VectorBits { get; init; } = WidestVectorBits();

    /// <summary>The qubits of a tile, or null to suit the machine and the state.</summary>
    internal int? TileBits { get; init; }

    internal AmplitudePool Pool { get; } = new();

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        RequireRoom(circuit.Qubo.Variables);
        return Run(circuit.Qubo, circuit.Compile(cancellation), cancellation);
    }

    double IBackend.Work(Circuit circuit, CancellationToken cancellation)
    {
        int qubits = circuit.Qubo.Variables;
        double amplitudes = Math.Pow(2, qubits);
        return Pool.CanHold(amplitudes) ? amplitudes * (1 + circuit.Layers * qubits) : double.PositiveInfinity;
    }

    IBackend IBackend.Noisy(NoiseModel noise, int? shots, long seed)
    {
        ArgumentNullException.ThrowIfNull(noise);
        int count = Require.Option(shots ?? BackendOptions.UsualShots, 1, NoiseModel.MostShots, nameof(shots));
        return new TrajectoryBackend(this, noise, count, seed);
    }

    /// <summary>The gradient by the adjoint method, which runs the circuit backwards and needs room for a second state.</summary>
    (double Value, double[] Gradient)? IBackend.Gradient(Circuit circuit, double? eta, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        var objective = new StateObjective(circuit.Qubo.Terms, eta);
        if (!HasRoomForGradient(circuit.Qubo.Variables) || circuit.CompileWithSlopes(cancellation) is not { } gates)
        {
            return null;
        }

        // Only now is it known how many helper qubits have to be simulated.
        var reduced = ReducedCircuit.Of(gates);
        if (!HasRoomForGradient(reduced.Qubits))
        {
            return null;
        }

        int slopes = gates.BlankGradient(circuit).Length;
        (double value, double[] gradient) = Differentiate(objective, reduced, slopes, cancellation);
        return (objective.OfOffset(circuit.Qubo) + value, gates.ByParameters(gradient));
    }

    Complex[]? IBackend.State(Circuit circuit, CancellationToken cancellation)
    {
        int variables = Require.Range(circuit.Qubo.Variables, 1, Evaluator.MostQubitsOfState, "the number of qubits of a state");
        RequireRoom(variables + 1);
        var reduced = ReducedCircuit.Of(circuit.Compile(cancellation));
        RequireRoom(reduced.Qubits);
        StagedCircuit staged = Lowering.Lower(reduced, keepsLastPhases: true);
        using AmplitudeLoan state = Pool.Lend(1L << staged.Wires);
        RunForward(staged, state.Buffer, cancellation);

        // Helper qubits are the highest, and are back at |0⟩.
        Complex[] amplitudes = GC.AllocateUninitializedArray<Complex>(1 << variables);
        var parts = ComplexSpan.Of(state.Buffer, 0, amplitudes.Length);
        for (int index = 0; index < amplitudes.Length; index++)
        {
            amplitudes[index] = parts[index];
        }

        return amplitudes;
    }

    internal Distribution Run(Qubo qubo, GateList gates, CancellationToken cancellation)
    {
        var reduced = ReducedCircuit.Of(gates);
        RequireRoom(reduced.Qubits);
        StagedCircuit circuit = Lowering.Lower(reduced);
        AmplitudeBuffer state = Pool.Rent(1L << circuit.Wires);
        try
        {
            RunForward(circuit, state, cancellation);
            SumOutHelpers(state, qubo.Variables, reduced.Qubits);

            // The distribution now owns the state, and returns it to the pool when it is disposed of.
            return new ListedDistribution(qubo, [new StateBlock(Basis.Binary(qubo.Variables), state, Pool, Threads)]);
        }
        catch
        {
            Pool.Return(state);
            throw;
        }
    }

    /// <summary>
    /// The adjoint method. The costate λ starts as the objective's derivative by ⟨ψ|, which is E·ψ for the mean energy. Both it
    /// and the state ψ are then taken back through the circuit, and each gate adds its share of the gradient from their overlap.
    /// </summary>
    internal (double Value, double[] Gradient) Differentiate(
        StateObjective objective,
        ReducedCircuit reduced,
        int parameters,
        CancellationToken cancellation
    )
    {
        StagedCircuit circuit = Lowering.Lower(reduced);
        using AmplitudeLoan state = Pool.Lend(1L << circuit.Wires);
        RunForward(circuit, state.Buffer, cancellation);
        using AmplitudeLoan costate = Pool.Lend(state.Buffer.Count);
        double value = StartCostate(objective, reduced.Qubits, state.Buffer, costate.Buffer);
        var gradient = new double[parameters];
        if (parameters > 0)
        {
            RunBackward(circuit, state.Buffer, costate.Buffer, gradient, cancellation);
        }

        return (value, gradient);
    }

    private static int WidestVectorBits()
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return 512;
        }

        return Vector256.IsHardwareAccelerated ? 256 : 128;
    }

    /// <summary>
    /// Gives each string of the variables an amplitude whose squared magnitude is its probability, summed over the helper
    /// qubits. Those are the highest, so the result is the start of the state.
    /// </summary>
    private static void SumOutHelpers(AmplitudeBuffer state, int variables, int qubits)
    {
        long strings = 1L << variables;
        int length = (int)Math.Min(strings, LongestSpan);
        for (long start = strings; start < 1L << qubits; start += length)
        {
            Span<double> sums = state.Real(start % strings, length);
            Span<double> real = state.Real(start, length);
            Span<double> imaginary = state.Imaginary(start, length);
            for (int i = 0; i < length; i++)
            {
                sums[i] = double.Hypot(sums[i], double.Hypot(real[i], imaginary[i]));
            }
        }
    }

    private bool HasRoomForGradient(int qubits) => Pool.CanHold(2 * Math.Pow(2, qubits));

    internal void RequireRoom(int qubits) =>
        Pool.Require(
            Math.Pow(2, qubits),
            $"{qubits} qubits",
            Name,
            "Try `QuboSolver` or, with one-hot groups, `Mixer = xy-ring` `Backend = subspace`."
        );

    /// <summary>Writes the costate's first value, and returns the objective's.</summary>
    private double StartCostate(StateObjective objective, int qubits, AmplitudeBuffer state, AmplitudeBuffer costate)
    {
        // A circuit of few qubits is padded with wires that stay 0. Their amplitudes are not written below.
        const int ShortestState = 1 << TileShape.FewestBits;
        costate.Real(Sweep.CostateStart, ShortestState).Clear();
        costate.Imaginary(Sweep.CostateStart, ShortestState).Clear();

        // No term names a helper qubit, so over all the qubits the energy is E ⊗ I.
        var allQubits = new StateBlock(Basis.Binary(qubits), state, Pool, Threads);
        return objective.Start(allQubits, costate, Sweep.CostateStart);
    }

    private void RunForward(StagedCircuit circuit, AmplitudeBuffer state, CancellationToken cancellation)
    {
        foreach (Sweep sweep in Sweeps(circuit, backward: false))
        {
            sweep.RunForward(state, Threads, cancellation);
        }
    }

    private void RunBackward(
        StagedCircuit circuit,
        AmplitudeBuffer state,
        AmplitudeBuffer costate,
        double[] gradient,
        CancellationToken cancellation
    )
    {
        foreach (Sweep sweep in Sweeps(circuit, backward: true))
        {
            sweep.RunBackward(state, costate, gradient, Threads, cancellation);
        }
    }

    private IEnumerable<Sweep> Sweeps(StagedCircuit circuit, bool backward)
    {
        int tileBits = TileBits ?? TileShape.BitsToFitCache(circuit.Wires, hasAvx512: VectorBits == 512);
        IEnumerable<SweepPlan> plans = new SweepPlanner(circuit, tileBits, backward).Plan();
        return VectorBits switch
        {
            512 => new SweepBuilder<Lanes512>(circuit, backward).Build(plans),
            256 => new SweepBuilder<Lanes256>(circuit, backward).Build(plans),
            _ => new SweepBuilder<Lanes128>(circuit, backward).Build(plans),
        };
    }
}
