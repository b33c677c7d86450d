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

    internal Circuit(Ansatz ansatz, ImmutableArray<double> gamma, ImmutableArray<double> beta)
    {
        Ansatz = ansatz;
        Gamma = gamma;
        Beta = beta;
    }

    /// <summary>The problem.</summary>
    public Qubo Qubo => Ansatz.Qubo;

    /// <summary>The cost angle of each layer.</summary>
    public ImmutableArray<double> Gamma { get; }

    /// <summary>The mixer angle of each layer.</summary>
    public ImmutableArray<double> Beta { get; }

    /// <summary>The gates that the Q# compiler emitted, in order. The first use may compile.</summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public ImmutableArray<Gate> Gates => ImmutableCollectionsMarshal.AsImmutableArray(Compile(default).Gates);

    /// <summary>The number of qubits: one for each variable, and any helpers that the Q# or its compiler added.</summary>
    public int Qubits => Compile(default).Qubits;

    /// <summary>For each variable, the qubit to measure at the end. With the built-in kernels, variable j is qubit j.</summary>
    public ImmutableArray<int> Measured => ImmutableCollectionsMarshal.AsImmutableArray(Compile(default).Measured);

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
        CompileWithSlopes(cancellation)?.Gates.Select(gate => gate.Slope).ToArray();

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
        double swaps = Ansatz.Options.Layout == Layout.Line ? n * (n - 1) / 2 : 0;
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
