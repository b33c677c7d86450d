namespace QuantumRail.Quantum;

/// <summary>The two ways from Q# through QIR to gates. Neither checks that the gates are right.</summary>
internal static class QirCompiler
{
    /// <summary>Compiles with open inputs. The result is null if the kernels need to know them.</summary>
    public static Template? Template(
        Kernels kernels,
        CircuitShape shape,
        CircuitInputs inputs,
        bool opensCoefficients,
        CancellationToken cancellation
    )
    {
        SourceProgram program = kernels.With(EntryPoint.Open(shape, inputs, opensCoefficients));
        string qir = TemplateCache.Default.GetOrCompile(program, () => QSharpCompiler.Qir(program, "adaptive_rif", cancellation));
        return QirReader.Read(qir).Template;
    }

    /// <summary>Compiles one circuit for QIR's base profile.</summary>
    public static Compilation WithNumbers(
        Kernels kernels,
        CircuitShape shape,
        CircuitInputs inputs,
        CancellationToken cancellation
    )
    {
        string qir = QSharpCompiler.Qir(kernels.With(EntryPoint.Bound(shape, inputs)), "base", cancellation);
        (Template? template, string obstacle) = QirReader.Read(qir);
        if (template is null)
        {
            throw new InputException(
                $"{kernels.Folder}: a circuit must consist of standard gates on distinct qubits, and this one has {obstacle}"
            );
        }

        return new Compilation(kernels, qir, template.Bind([]));
    }
}
