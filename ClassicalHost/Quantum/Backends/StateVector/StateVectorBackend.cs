using System.Runtime.Intrinsics;

namespace QuantumRail.Quantum;

/// <summary>
/// The default backend: a full-state simulator in complex128, at 16 bytes an amplitude. It runs any gate list of QIR's base
/// profile. It keeps nothing between runs but memory, and may be shared between threads.
/// </summary>
public sealed unsafe class StateVectorBackend : IGradientBackend, ILimitedBackend
{
    private readonly AmplitudePool pool = new();

    /// <inheritdoc/>
    public string Name => "statevector";

    /// <summary>How many threads one run may use. The result does not depend on it. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <summary>The width of the registers to use, in bits. Any width is right on any machine.</summary>
    internal int VectorBits { get; init; } =
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    /// <summary>The qubits of a tile, or null to suit the machine and the state.</summary>
    internal int? TileBits { get; init; }

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        RequireRoom(circuit.Qubo.Variables);
        return Run(circuit.Qubo, circuit.Compile(cancellation), cancellation);
    }

    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        return pool.CanHold(Math.Pow(2, ansatz.Qubo.Variables));
    }

    /// <summary>The gradient by the adjoint method, which runs the circuit backwards and needs room for a second state.</summary>
    /// <inheritdoc/>
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        Qubo qubo = circuit.Qubo;
        if (
            !pool.CanHold(Math.Pow(2, qubo.Variables + 1))
            || circuit.CompileWithSlopes(cancellation) is not { } gates
            || gates.Qubits != qubo.Variables
        )
        {
            return null;
        }

        Lowering lowered = Lower(gates);
        AmplitudeBuffer state = Prepare(lowered, cancellation),
            costate = pool.Rent(state.Count);
        try
        {
            double* re = costate.Re + AmplitudeBuffer.Skew,
                im = costate.Im + AmplitudeBuffer.Skew;
            new Span<double>(re, 1 << TileShape.FewestBits).Clear();
            new Span<double>(im, 1 << TileShape.FewestBits).Clear();
            double expectation = new StateBlock(Basis.Binary(qubo.Variables), state, pool, Threads).Expectation(
                qubo.Terms,
                re,
                im
            );
            var gradient = new double[Math.Max(1, 2 * circuit.Gamma.Length)];
            foreach (Sweep sweep in Plan(lowered, backward: true))
            {
                sweep.Run(state, re, gradient, Threads, cancellation);
            }

            return (qubo.Offset + expectation, gradient[..(2 * circuit.Gamma.Length)]);
        }
        finally
        {
            pool.Return(state);
            pool.Return(costate);
        }
    }

    internal Distribution Run(Qubo qubo, GateList gates, CancellationToken cancellation)
    {
        RequireRoom(gates.Qubits);
        AmplitudeBuffer state = Prepare(Lower(gates), cancellation);

        // Helper qubits are the highest. Summing over them leaves a magnitude for each string of the variables.
        long strings = 1L << qubo.Variables;
        for (long index = strings; index < 1L << gates.Qubits; index++)
        {
            long kept = index & (strings - 1);
            state.Re[kept] = double.Hypot(state.Re[kept], double.Hypot(state.Re[index], state.Im[index]));
        }

        return new Distribution(qubo, [new StateBlock(Basis.Binary(qubo.Variables), state, pool, Threads)]);
    }

    private static Lowering Lower(GateList gates) => new(gates.Untangled().Gates, Math.Max(gates.Qubits, TileShape.FewestBits));

    private void RequireRoom(int qubits) =>
        pool.Require(
            Math.Pow(2, qubits),
            $"{qubits} qubits",
            Name,
            "Try `QuboSolver` or, with one-hot groups, `Mixer = xy-ring` `Backend = subspace`."
        );

    private AmplitudeBuffer Prepare(Lowering lowered, CancellationToken cancellation)
    {
        AmplitudeBuffer state = pool.Rent(1L << lowered.Wires);
        try
        {
            foreach (Sweep sweep in Plan(lowered, backward: false))
            {
                sweep.Run(state, null, null, Threads, cancellation);
            }

            return state;
        }
        catch (OperationCanceledException)
        {
            pool.Return(state);
            throw;
        }
    }

    private IEnumerable<Sweep> Plan(Lowering lowered, bool backward)
    {
        // Processors without AVX-512 tend to have a smaller level 2 cache, so they get half a tile. Above 22 qubits that would add
        // trips through memory, which cost more than it saves. At 16, the smallest state to be cut, four tiles share out unevenly.
        int halvings = (VectorBits, lowered.Wires) switch
        {
            (512, _) or (_, > 22) => 0,
            (_, 16) => 2,
            _ => 1,
        };
        int tileBits = TileBits ?? Sweep.MostTileBits - halvings;
        return VectorBits switch
        {
            512 => new SweepPlanner<Lanes512>(lowered, tileBits, backward).Plan(),
            256 => new SweepPlanner<Lanes256>(lowered, tileBits, backward).Plan(),
            _ => new SweepPlanner<Lanes128>(lowered, tileBits, backward).Plan(),
        };
    }
}
