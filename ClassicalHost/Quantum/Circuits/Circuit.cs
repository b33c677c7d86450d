using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>A QAOA circuit at given angles: what a backend runs. It starts from |0…0⟩. Immutable.</summary>
public sealed class Circuit
{
    /// <summary>Microsoft's compiler lives in 4 GiB of WebAssembly memory, which holds about this many gates with room to spare.</summary>
    internal const long MostGates = 1_000_000;

    private GateList? compiled;

    internal Circuit(Ansatz ansatz, ImmutableArray<double> gamma, ImmutableArray<double> beta) =>
        (Ansatz, Gamma, Beta) = (ansatz, gamma, beta);

    /// <summary>The problem.</summary>
    public Qubo Qubo => Ansatz.Qubo;

    /// <summary>The cost angle of each layer.</summary>
    public ImmutableArray<double> Gamma { get; }

    /// <summary>The mixer angle of each layer.</summary>
    public ImmutableArray<double> Beta { get; }

    /// <summary>The gates that the Q# compiler emitted, in order. The first use may compile.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public ImmutableArray<Gate> Gates => ImmutableCollectionsMarshal.AsImmutableArray(Compile(default).Gates);

    /// <summary>The number of qubits: one for each variable, and any helpers that the Q# or its compiler added.</summary>
    public int Qubits => Compile(default).Qubits;

    /// <summary>For each variable, the qubit to measure at the end. With the built-in kernels, variable j is qubit j.</summary>
    public ImmutableArray<int> Measured => ImmutableCollectionsMarshal.AsImmutableArray(Compile(default).Measured);

    internal Ansatz Ansatz { get; }

    private double[] Inputs => [.. Gamma, .. Beta, .. Ansatz.Coefficients];

    internal GateList Compile(CancellationToken cancellation) =>
        compiled ??= Template(cancellation)?.Bind(Inputs) ?? CompileWithNumbers(cancellation);

    /// <summary>The gates with their slopes by γ and β, or null if the kernels do not allow that.</summary>
    internal GateList? CompileWithSlopes(CancellationToken cancellation) =>
        Template(cancellation)?.Bind(Inputs, 2 * Gamma.Length);

    /// <summary>Compiles this very circuit, with no template between.</summary>
    internal GateList CompileWithNumbers(CancellationToken cancellation)
    {
        (Template? template, string obstacle) = QirReader.Read(QSharpCompiler.Qir(Source(), "base", cancellation));
        return template?.Bind([])
            ?? throw new InputException(
                $"{Ansatz.Options.Kernels.Folder}: a circuit must consist of standard gates on distinct qubits, and this one has {obstacle}"
            );
    }

    /// <summary>The kernels with an entry point that runs this circuit.</summary>
    internal SourceProgram Source(bool dump = false)
    {
        RequireCompilable();
        return Ansatz.Options.Kernels.With(EntryPoint.Bound(Ansatz.Shape, Gamma.Length, Inputs, dump));
    }

    private Template? Template(CancellationToken cancellation)
    {
        RequireCompilable();
        return Ansatz.TemplateFor(Gamma.Length, cancellation);
    }

    private void RequireCompilable()
    {
        double n = Qubo.Variables;
        double swaps = Ansatz.Options.Layout == Layout.Line ? n * (n - 1) / 2 : 0;
        double gates = Math.Max(1, Gamma.Length) * (Qubo.Terms.Length + n + swaps);
        if (gates > MostGates)
        {
            throw new InputException(
                $"this circuit has about {Spelling.Count((long)gates, "gate")}, and the limit is {Spelling.Count(MostGates, "gate")}"
            );
        }
    }
}
