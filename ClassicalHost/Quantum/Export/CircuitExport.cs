using System.Text;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Writes a circuit for other tools. Angles keep their full precision, and measured bit j is variable j.</summary>
public static partial class CircuitExport
{
    /// <summary>OpenQASM 2.0, on the original <c>qelib1.inc</c>.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToOpenQasm2(this Circuit circuit, CancellationToken cancellation = default) =>
        OpenQasm(circuit, 2, cancellation);

    /// <summary>OpenQASM 3.0, on <c>stdgates.inc</c>.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToOpenQasm3(this Circuit circuit, CancellationToken cancellation = default) =>
        OpenQasm(circuit, 3, cancellation);

    /// <summary>QIR in the base profile, as Microsoft's compiler emits it.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToQir(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return QSharpCompiler.Qir(circuit.Source(), "base", cancellation);
    }

    /// <summary>One Q# file that runs by itself: the kernels as they are, and an entry point with the numbers.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToQSharp(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        circuit.Compile(cancellation);

        // In a project each file is the namespace that its path names. In one file that has to be spelt out.
        return string.Join(
            '\n',
            circuit
                .Source()
                .Files.Select(file =>
                    OwnNamespace().IsMatch(file.Text)
                        ? file.Text
                        : $"namespace {file.Name["src/".Length..^".qs".Length].Replace('/', '.')} {{\n"
                            + string.Concat(file.Text.TrimEnd().Split('\n').Select(line => $"    {line}".TrimEnd() + "\n"))
                            + "}\n"
                )
        );
    }

    /// <summary>
    /// The report of Microsoft's resource estimator, as JSON: the cost on a fault-tolerant machine under its default assumptions.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error, or the estimator cannot take the circuit.</exception>
    public static string EstimateResources(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return QSharpCompiler.Estimate(circuit.Source(), cancellation);
    }

    private static string OpenQasm(Circuit circuit, int version, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        (int qubits, Gate[] gates, int[] measured) = circuit.Compile(cancellation);
        var text = new StringBuilder($"OPENQASM {version}.0;\ninclude \"{(version == 2 ? "qelib1.inc" : "stdgates.inc")}\";\n");
        var names = new Dictionary<GateKind, string>();
        foreach (GateKind kind in gates.Select(gate => gate.Kind).Distinct().Order())
        {
            (names[kind], string? definition) = Declaration(kind, version);
            text.Append(definition is null ? "" : $"gate {names[kind]}{definition}\n");
        }

        text.Append(
            version == 2 ? $"qreg q[{qubits}];\ncreg c[{measured.Length}];\n" : $"qubit[{qubits}] q;\nbit[{measured.Length}] c;\n"
        );
        foreach (Gate gate in gates)
        {
            text.Append(names[gate.Kind])
                .Append(gate.IsRotation ? $"({EntryPoint.Literal(gate.Angle)}) " : " ")
                .AppendJoin(", ", gate.Qubits.Select(qubit => $"q[{qubit}]"))
                .Append(";\n");
        }

        return text.AppendJoin(
                "",
                measured.Select(
                    (qubit, bit) => version == 2 ? $"measure q[{qubit}] -> c[{bit}];\n" : $"c[{bit}] = measure q[{qubit}];\n"
                )
            )
            .ToString();
    }

    /// <summary>
    /// A gate's name, and its definition if the standard library lacks it. Some tools extend that library and then refuse a second
    /// <c>rzz</c>, so the names defined here are ones that no library has.
    /// </summary>
    private static (string Name, string? Definition) Declaration(GateKind kind, int version) =>
        kind switch
        {
            GateKind.Rzz => ("r_zz", "(theta) a, b { cx a, b; rz(theta) b; cx a, b; }"),
            GateKind.Rxx => ("r_xx", "(theta) a, b { cx a, b; rx(theta) a; cx a, b; }"),
            GateKind.Ryy => ("r_yy", "(theta) a, b { cy a, b; ry(theta) a; cy a, b; }"),
            GateKind.Swap when version == 2 => ("swap_ab", " a, b { cx a, b; cx b, a; cx a, b; }"),
            GateKind.Sx when version == 2 => ("sqrt_x", " a { h a; s a; h a; }"),
            _ => (Names<GateKind>.Of(kind), null),
        };

    [GeneratedRegex(@"^\s*namespace\s", RegexOptions.Multiline)]
    private static partial Regex OwnNamespace();
}
