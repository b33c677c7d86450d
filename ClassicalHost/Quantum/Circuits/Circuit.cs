using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>A QAOA circuit at given angles: what a backend runs. It starts from |0…0⟩. Immutable.</summary>
public sealed class Circuit
{
    /// <summary>
    /// Microsoft's compiler lives in 4 GiB of WebAssembly memory, which holds this many gates with room to spare.
    /// </summary>
    internal const long MostGates = 1_000_000;

    private GateList? compiled;
    private PlacedCircuit? placed;

    internal Circuit(Ansatz ansatz, ImmutableArray<double> gamma, ImmutableArray<double> beta)
    {
        Ansatz = ansatz;
        Gamma = gamma;
        Beta = beta;
    }

    /// <summary>The problem.</summary>
    public Qubo Qubo => Ansatz.Qubo;

    /// <summary>The number of layers.</summary>
    public int Layers => Gamma.Length;

    /// <summary>The cost angle of each layer.</summary>
    public ImmutableArray<double> Gamma { get; }

    /// <summary>The mixer angle of each layer.</summary>
    public ImmutableArray<double> Beta { get; }

    /// <summary>
    /// The gates that the Q# compiler emitted, in order, and routed if there is a device. The first use may compile and route.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public ImmutableArray<Gate> Gates => ImmutableCollectionsMarshal.AsImmutableArray(Place(default).Gates.Gates);

    /// <summary>
    /// The number of qubits: one for each variable, any helpers of the Q#, and any that the router swaps through.
    /// </summary>
    public int Qubits => Place(default).Gates.Qubits;

    /// <summary>For each variable, the qubit to measure at the end.</summary>
    public ImmutableArray<int> Measured => ImmutableCollectionsMarshal.AsImmutableArray(Place(default).Gates.Measured);

    /// <summary>
    /// For each qubit of <see cref="Gates"/>, its number on the device. The device's other qubits are not used.
    /// </summary>
    public ImmutableArray<int> DeviceQubits => ImmutableCollectionsMarshal.AsImmutableArray(Place(default).DeviceQubits);

    /// <summary>The family that this circuit is of. It has the options, and gives the circuit at other angles.</summary>
    public Ansatz Ansatz { get; }

    internal CircuitInputs Inputs => Ansatz.Coefficients with { Gammas = [.. Gamma], Betas = [.. Beta] };

    internal CircuitCompiler Compiler
    {
        get
        {
            RequireCompilable();
            return Ansatz.CompilerFor(Gamma.Length);
        }
    }

    /// <summary>
    /// For a backend with its own gradient: the slope of each of <see cref="Gates"/>. Null if the kernels allow none, as when
    /// they branch on an angle, or make a gate depend on two.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public IReadOnlyList<Slope>? Slopes(CancellationToken cancellation = default) =>
        CompileWithSlopes(cancellation) is { } gates
            ? Array.ConvertAll(Ansatz.Router.Place(gates, Gamma.Length, cancellation).Gates.Gates, gate => gate.Slope)
            : null;

    /// <summary>The circuit on its device.</summary>
    internal PlacedCircuit Place(CancellationToken cancellation)
    {
        placed ??= Ansatz.Router.Place(Compile(cancellation), Gamma.Length, cancellation);
        return placed;
    }

    /// <summary>The circuit as its device runs it: routed, and in the device's own two-qubit gate.</summary>
    internal PlacedCircuit Native(CancellationToken cancellation) => Place(cancellation).In(Ansatz.Options.Basis);

    /// <summary>
    /// The gates before routing. They give the same state, so they are all that a simulator without noise needs.
    /// </summary>
    internal GateList Compile(CancellationToken cancellation)
    {
        compiled ??= Compiler.Gates(Inputs, cancellation);
        return compiled;
    }

    /// <summary>The gates with their slopes by γ and β, or null if the kernels do not allow that.</summary>
    internal GateList? CompileWithSlopes(CancellationToken cancellation) =>
        Compiler.Template(cancellation)?.Bind(Inputs.InSequence(), 2 * Gamma.Length);

    /// <summary>The kernels as they were written, with an entry point that runs this circuit.</summary>
    internal SourceProgram Source(bool dump = false)
    {
        RequireCompilable();
        return Ansatz.Options.Kernels.With(EntryPoint.Bound(Ansatz.Shape, Inputs, dump));
    }

    private void RequireCompilable()
    {
        double n = Qubo.Variables;
        double swaps = Ansatz.Options.UsesNetwork ? n * (n - 1) / 2 : 0;
        double gates = Math.Max(1, Gamma.Length) * (Qubo.Terms.Length + n + swaps);
        if (gates > MostGates)
        {
            throw new InputException(
                $"this circuit has about {Spelling.Count((long)gates, "gate")}, and the limit is "
                    + Spelling.Count(MostGates, "gate")
            );
        }
    }
}
