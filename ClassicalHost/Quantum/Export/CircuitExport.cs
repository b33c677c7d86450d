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
        return ToOpenQasm(circuit, version: 2, cancellation);
    }

    /// <summary>OpenQASM 3.0, on <c>stdgates.inc</c>.</summary>
    /// <exception cref="InputException">The Q# has an error, or the compiler gives no gates that do what it says.</exception>
    public static string ToOpenQasm3(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return ToOpenQasm(circuit, version: 3, cancellation);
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
        PlacedCircuit native = ansatz.Router.Place(formulas.Gates(), circuit.Layers, cancellation).In(ansatz.Options.Basis);
        return OpenQasm.Write(native.OnDevice(), version: 3, ansatz.Options.Basis, formulas);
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

    private static string ToOpenQasm(Circuit circuit, int version, CancellationToken cancellation) =>
        OpenQasm.Write(circuit.Native(cancellation).OnDevice(), version, circuit.Ansatz.Options.Basis);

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
