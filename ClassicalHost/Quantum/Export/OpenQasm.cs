using System.Text;

namespace QuantumRail.Quantum;

/// <summary>Writes a circuit as OpenQASM 2 or 3.</summary>
/// <param name="Version">2 or 3.</param>
internal sealed record OpenQasm(int Version)
{
    public GateBasis? Basis { get; init; }

    /// <summary>If set, parameters are inputs.</summary>
    public AngleFormulas? Free { get; init; }

    /// <summary>Whether qubits are the device's own, such as <c>$3</c>, and not those of a register.</summary>
    public bool IsPhysical { get; init; }

    public string Write(GateList circuit) => Write([.. circuit.Gates.Select(gate => new Instruction(gate))], circuit);

    /// <summary>With the device's numbers.</summary>
    public string Write(ChipCircuit chip)
    {
        Instruction Numbered(Instruction each) => each with { Gate = each.Gate.On(chip.Placed.DeviceQubits) };
        return Write(Array.ConvertAll(chip.Instructions, Numbered), chip.Placed.OnDevice());
    }

    /// <summary>Of the <paramref name="register"/>, only the qubits and the measurements count.</summary>
    private string Write(Instruction[] instructions, GateList register)
    {
        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');
        Line($"OPENQASM {Version}.0;");
        Line(Version == 2 ? "include \"qelib1.inc\";" : "include \"stdgates.inc\";");

        foreach (string parameter in Free?.Names ?? [])
        {
            Line($"input float {parameter};");
        }

        IEnumerable<Instruction> kinds = instructions.DistinctBy(each => (each.Gate.Kind, each.IsEcr));
        foreach ((string name, string? definition) in kinds.OrderBy(each => each.Gate.Kind).Select(Declaration))
        {
            if (definition is not null)
            {
                Line($"gate {name}{definition}");
            }
        }

        if (!IsPhysical)
        {
            Line(Version == 2 ? $"qreg q[{register.Qubits}];" : $"qubit[{register.Qubits}] q;");
        }

        Line(Version == 2 ? $"creg c[{register.Measured.Length}];" : $"bit[{register.Measured.Length}] c;");
        foreach (Instruction instruction in instructions)
        {
            Gate gate = instruction.Gate;
            string angle = gate.IsRotation ? $"({Free?.Of(gate) ?? EntryPoint.Literal(gate.Angle)})" : "";
            Line($"{Declaration(instruction).Name}{angle} {string.Join(", ", gate.Qubits.Select(Qubit))};");
        }

        foreach ((int bit, int qubit) in register.Measured.Index())
        {
            Line(Version == 2 ? $"measure {Qubit(qubit)} -> c[{bit}];" : $"c[{bit}] = measure {Qubit(qubit)};");
        }

        return text.ToString();
    }

    private string Qubit(int number) => IsPhysical ? $"${number}" : $"q[{number}]";

    /// <summary>
    /// A gate's name, and its definition if the standard library lacks it. Some tools extend that library and then refuse a
    /// second <c>rzz</c>, so the names defined here are ones that no library has. But a device knows its own gate by name.
    /// </summary>
    private (string Name, string? Definition) Declaration(Instruction instruction) =>
        instruction.Gate.Kind switch
        {
            GateKind.Cx when instruction.IsEcr => (instruction.Name, " a, b { s a; sx b; cx a, b; x a; }"),
            GateKind.Rzz => (Basis == GateBasis.Rzz ? "rzz" : "r_zz", "(theta) a, b { cx a, b; rz(theta) b; cx a, b; }"),
            GateKind.Rxx => ("r_xx", "(theta) a, b { cx a, b; rx(theta) a; cx a, b; }"),
            GateKind.Ryy => ("r_yy", "(theta) a, b { cy a, b; ry(theta) a; cy a, b; }"),
            GateKind.Swap when Version == 2 => ("swap_ab", " a, b { cx a, b; cx b, a; cx a, b; }"),
            GateKind.Sx when Version == 2 => ("sqrt_x", " a { h a; s a; h a; }"),
            _ => (instruction.Name, null),
        };
}
