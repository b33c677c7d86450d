namespace QuantumRail.Quantum;

/// <summary>
/// Writes a circuit for other tools. Angles keep their full precision, qubits have the device's numbers, and measured bit j is
/// variable j.
/// </summary>
public static class CircuitExport
{
    /// <summary>OpenQASM 2.0, on the original <c>qelib1.inc</c>.</summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public static string ToOpenQasm2(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return new OpenQasm(Version: 2) { Basis = circuit.Ansatz.Options.Basis }.Write(circuit.Native(cancellation).OnDevice());
    }

    /// <summary>OpenQASM 3.0, on <c>stdgates.inc</c>. For a calibrated device it has that one's qubits and gates.</summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public static string ToOpenQasm3(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return Qasm3For(circuit.Ansatz.Options).Write(circuit.OnChip(cancellation));
    }

    /// <summary>
    /// OpenQASM 3.0 for simple readers: one register, and only the gates of <c>stdgates.inc</c>, which has no RZZ and no ECR.
    /// The two-qubit gate is CZ if that is the basis or the device's own, and else CX.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public static string ToFlatOpenQasm3(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        CircuitOptions options = circuit.Ansatz.Options;
        GateBasis? basis = options.Basis is null or GateBasis.Rzz ? options.Device?.OwnBasis : options.Basis;
        return new OpenQasm(Version: 3).Write(ChipCircuit.Of(circuit.Place(cancellation), basis ?? GateBasis.Cx));
    }

    /// <summary>OpenQASM 3.0 with an <c>input float</c> for each parameter, in their order, in place of its value.</summary>
    /// <exception cref="InputException">The Q# has an error, or its gates depend on the parameters' values.</exception>
    public static string ToFreeOpenQasm3(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        circuit.Compile(cancellation);
        Ansatz ansatz = circuit.Ansatz;
        Template template = circuit.Compiler(cancellation).Template(cancellation)
            ?? throw new InputException(
                $"{ansatz.Program.Folder}: this Q# needs the values of its parameters, so they cannot be left free. It may "
                    + "use only arithmetic, Sqrt, Sin, Cos, ArcSin and ArcCos on them, and no branch."
            );
        var formulas = new AngleFormulas(circuit, template);
        PlacedCircuit placed = ansatz.Router.Place(formulas.Gates(), circuit.Layers, cancellation);
        return (Qasm3For(ansatz.Options) with { Free = formulas }).Write(ChipCircuit.Of(placed, ansatz.Options.Basis));
    }

    /// <summary>QIR in the base profile, as Microsoft's compiler emits it.</summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public static string ToQir(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return circuit.Ansatz.Options.IsAsWritten
            ? circuit.Compiler(cancellation).CompileWithNumbers(circuit.Inputs, cancellation).Qir
            : QSharpCompiler.Qir(QSharpListing.Program(circuit.Native(cancellation).OnDevice()), "base", cancellation);
    }

    /// <summary>
    /// One Q# file that runs by itself: the kernels as they are, and an entry point with the numbers. For a circuit that was
    /// routed or put in a basis, it lists the gates.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToQSharp(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        if (!circuit.Ansatz.Options.IsAsWritten)
        {
            return QSharpListing.Write(circuit.Native(cancellation).OnDevice());
        }

        try
        {
            circuit.Compile(cancellation);
        }
        catch (InputException error) when (CompilerFault.IsBehind(error))
        {
            // The Q# itself is sound, and this export holds no gates.
        }

        return string.Join('\n', circuit.Source().Files.Select(InItsNamespace));
    }

    /// <summary>
    /// The report of Microsoft's resource estimator, as JSON: the cost on a fault-tolerant machine under its default assumptions.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error, or the estimator cannot take the circuit.</exception>
    public static string EstimateResources(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        if (!circuit.Ansatz.Options.IsAsWritten)
        {
            return QSharpCompiler.Estimate(QSharpListing.Program(circuit.Native(cancellation).Gates), cancellation);
        }

        Kernels kernels = circuit.Compiler(cancellation).SoundKernels(circuit.Inputs, cancellation);
        return QSharpCompiler.Estimate(kernels.With(EntryPoint.Bound(circuit.Ansatz.Shape, circuit.Inputs)), cancellation);
    }

    private static OpenQasm Qasm3For(CircuitOptions options) =>
        new(Version: 3) { Basis = options.Basis, IsPhysical = options.Device?.Calibration is not null };

    /// <summary>In a project each file is the namespace that its path names. In one file that has to be spelt out.</summary>
    private static string InItsNamespace(SourceFile file)
    {
        if (file.OwnNamespace is not null)
        {
            return file.Text;
        }

        IEnumerable<string> indented = file.Text.TrimEnd().Split('\n').Select(line => $"    {line}".TrimEnd());
        return $"namespace {file.Namespace} {{\n{string.Join('\n', indented)}\n}}\n";
    }
}
