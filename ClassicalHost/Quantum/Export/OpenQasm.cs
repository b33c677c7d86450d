using System.Text;

namespace QuantumRail.Quantum;

/// <summary>Writes a gate list as OpenQASM 2 or 3.</summary>
internal static class OpenQasm
{
    public static string Write(GateList circuit, int version, GateBasis? basis = null, AngleFormulas? free = null)
    {
        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');
        Line($"OPENQASM {version}.0;");
        Line(version == 2 ? "include \"qelib1.inc\";" : "include \"stdgates.inc\";");

        foreach (string parameter in free?.Names ?? [])
        {
            Line($"input float {parameter};");
        }

        var names = new Dictionary<GateKind, string>();
        foreach (GateKind kind in circuit.Gates.Select(gate => gate.Kind).Distinct().Order())
        {
            (string name, string? definition) = Declaration(kind, version, basis);
            names[kind] = name;
            if (definition is not null)
            {
                Line($"gate {name}{definition}");
            }
        }

        Line(version == 2 ? $"qreg q[{circuit.Qubits}];" : $"qubit[{circuit.Qubits}] q;");
        Line(version == 2 ? $"creg c[{circuit.Measured.Length}];" : $"bit[{circuit.Measured.Length}] c;");
        foreach (Gate gate in circuit.Gates)
        {
            string angle = gate.IsRotation ? $"({free?.Of(gate) ?? EntryPoint.Literal(gate.Angle)})" : "";
            string qubits = string.Join(", ", gate.Qubits.Select(qubit => $"q[{qubit}]"));
            Line($"{names[gate.Kind]}{angle} {qubits};");
        }

        foreach ((int bit, int qubit) in circuit.Measured.Index())
        {
            Line(version == 2 ? $"measure q[{qubit}] -> c[{bit}];" : $"c[{bit}] = measure q[{qubit}];");
        }

        return text.ToString();
    }

    /// <summary>
    /// A gate's name, and its definition if the standard library lacks it. Some tools extend that library and then refuse a
    /// second <c>rzz</c>, so the names defined here are ones that no library has. But a device knows its own gate by name.
    /// </summary>
    private static (string Name, string? Definition) Declaration(GateKind kind, int version, GateBasis? basis) =>
        kind switch
        {
            GateKind.Rzz => (basis == GateBasis.Rzz ? "rzz" : "r_zz", "(theta) a, b { cx a, b; rz(theta) b; cx a, b; }"),
            GateKind.Rxx => ("r_xx", "(theta) a, b { cx a, b; rx(theta) a; cx a, b; }"),
            GateKind.Ryy => ("r_yy", "(theta) a, b { cy a, b; ry(theta) a; cy a, b; }"),
            GateKind.Swap when version == 2 => ("swap_ab", " a, b { cx a, b; cx b, a; cx a, b; }"),
            GateKind.Sx when version == 2 => ("sqrt_x", " a { h a; s a; h a; }"),
            _ => (Names<GateKind>.Of(kind), null),
        };
}
