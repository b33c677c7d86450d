using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>A circuit at given parameters: what a backend runs. It starts from |0…0⟩. Immutable.</summary>
public sealed class Circuit
{
    /// <summary>
    /// Microsoft's compiler lives in 4 GiB of WebAssembly memory, which holds this many gates with room to spare.
    /// </summary>
    internal const long MostGates = 1_000_000;

    private GateList? compiled;
    private PlacedCircuit? placed;

    internal Circuit(Ansatz ansatz, int layers, ImmutableArray<double> parameters)
    {
        Ansatz = ansatz;
        Layers = layers;
        Parameters = parameters;
    }

    /// <summary>The problem.</summary>
    public Qubo Qubo => Ansatz.Qubo;

    /// <summary>The number of layers.</summary>
    public int Layers { get; }

    /// <summary>The parameters, in the order of the ansatz. For QAOA that is γ_1…γ_p, and then β_1…β_p.</summary>
    public ImmutableArray<double> Parameters { get; }

    /// <summary>The cost angle of each layer. Empty unless the ansatz is QAOA.</summary>
    public ImmutableArray<double> Gamma => Ansatz.IsQaoa ? Parameters[..Layers] : [];

    /// <summary>The mixer angle of each layer. Empty unless the ansatz is QAOA.</summary>
    public ImmutableArray<double> Beta => Ansatz.IsQaoa ? Parameters[Layers..] : [];

    /// <summary>
    /// The gates that the Q# compiler emitted, in order, and routed if there is a device. The first use may compile and route.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public ImmutableArray<Gate> Gates => ImmutableCollectionsMarshal.AsImmutableArray(Place(default).Gates.Gates);

    /// <summary>
    /// The number of qubits: one for each variable, any helpers of the Q#, and any that the router swaps through or reads on.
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

    internal CircuitInputs Inputs => Ansatz.Coefficients with { Layers = Layers, Parameters = [.. Parameters] };

    /// <summary>
    /// For a backend with its own gradient: the slope of each of <see cref="Gates"/>. Null if the kernels allow none, as when
    /// they branch on an angle, or make a gate depend on two. <see cref="ByParameters"/> has no trouble with that.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public IReadOnlyList<Slope>? Slopes(CancellationToken cancellation = default) =>
        CompileWithSlopes(cancellation) is { Joins: [] } gates ? SlopesOnDevice(gates, cancellation) : null;

    /// <summary>
    /// The chain rule, for a backend with its own gradient. From a derivative by the angle of each of <see cref="Gates"/>, it
    /// gives that by each parameter. Null if the Q# branches on a parameter.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public double[]? ByParameters(IReadOnlyList<double> byGateAngles, CancellationToken cancellation = default)
    {
        if (CompileWithSlopes(cancellation) is not { } gates)
        {
            return null;
        }

        double[] gradient = gates.BlankGradient(this);
        foreach ((int gate, Slope slope) in SlopesOnDevice(gates, cancellation).Index().Where(each => !each.Item.IsZero))
        {
            gradient[slope.Parameter] += slope.Rate * byGateAngles[gate];
        }

        return gates.ByParameters(gradient);
    }

    internal CircuitCompiler Compiler(CancellationToken cancellation)
    {
        RequireCompilable();
        return Ansatz.CompilerFor(Layers, cancellation);
    }

    /// <summary>The circuit on its device.</summary>
    internal PlacedCircuit Place(CancellationToken cancellation)
    {
        placed ??= Ansatz.Router.Place(Compile(cancellation), Layers, cancellation);
        return placed;
    }

    /// <summary>The circuit as its device runs it: routed, and in the device's own two-qubit gate.</summary>
    internal PlacedCircuit Native(CancellationToken cancellation) => Place(cancellation).In(Ansatz.Options.NativeBasis);

    /// <summary>The same down to a calibrated chip's own instructions.</summary>
    internal ChipCircuit OnChip(CancellationToken cancellation) => ChipCircuit.Of(Place(cancellation), Ansatz.Options.Basis);

    /// <summary>
    /// The gates before routing. They give the same state, so they are all that a simulator without noise needs.
    /// </summary>
    internal GateList Compile(CancellationToken cancellation)
    {
        compiled ??= Compiler(cancellation).Gates(Inputs, cancellation);
        return compiled;
    }

    /// <summary>The gates with their slopes by the parameters, or null if the kernels do not allow that.</summary>
    internal GateList? CompileWithSlopes(CancellationToken cancellation) =>
        Compiler(cancellation).Template(cancellation)?.Bind(Inputs.InSequence(), Parameters.Length);

    /// <summary>The kernels as they were written, with an entry point that runs this circuit.</summary>
    internal SourceProgram Source(bool dump = false)
    {
        RequireCompilable();
        return Ansatz.Program.With(EntryPoint.Bound(Ansatz.Shape, Inputs, dump));
    }

    private Slope[] SlopesOnDevice(GateList gates, CancellationToken cancellation) =>
        Array.ConvertAll(Ansatz.Router.Place(gates, Layers, cancellation).Gates.Gates, gate => gate.Slope);

    private void RequireCompilable()
    {
        double n = Qubo.Variables;
        double swaps = Ansatz.Options.UsesNetwork ? n * (n - 1) / 2 : 0;
        double gates = Math.Max(1, Layers) * (Qubo.Terms.Length + n + swaps);
        if (gates > MostGates)
        {
            throw new InputException(
                $"this circuit has about {Spelling.Count((long)gates, "gate")}, and the limit is "
                    + Spelling.Count(MostGates, "gate")
            );
        }
    }
}
