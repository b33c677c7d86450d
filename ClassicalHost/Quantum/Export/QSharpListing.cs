using System.Text;

namespace QuantumRail.Quantum;

/// <summary>Writes a gate list back as Q#, one call for each gate, so that Microsoft's tools can take a routed circuit.</summary>
internal static class QSharpListing
{
    public static SourceProgram Program(GateList circuit) =>
        new("the routed circuit", [new SourceFile(SourceProgram.EntryFile, Write(circuit))]);

    public static string Write(GateList circuit)
    {
        var text = new StringBuilder();
        void Line(string line) => text.Append(line).Append('\n');
        Line("@EntryPoint()");
        Line("operation Main() : Result[] {");
        Line($"    use q = Qubit[{circuit.Qubits}];");
        foreach (Gate gate in circuit.Gates)
        {
            string angle = gate.IsRotation ? $"{EntryPoint.Literal(gate.Angle)}, " : "";
            Line($"    {Operation(gate.Kind)}({angle}{List(gate.Qubits)});");
        }

        Line($"    MResetEachZ([{List(circuit.Measured)}])");
        Line("}");
        return text.ToString();
    }

    private static string List(int[] qubits) => string.Join(", ", qubits.Select(qubit => $"q[{qubit}]"));

    private static string Operation(GateKind kind) =>
        kind switch
        {
            GateKind.Sdg => "Adjoint S",
            GateKind.Tdg => "Adjoint T",
            GateKind.Ccx => "CCNOT",
            GateKind.Sx or GateKind.Cx or GateKind.Cy or GateKind.Cz or GateKind.Swap => kind.ToString().ToUpperInvariant(),
            GateKind.H or GateKind.X or GateKind.Y or GateKind.Z or GateKind.S or GateKind.T => kind.ToString(),
            GateKind.Rx or GateKind.Ry or GateKind.Rz or GateKind.Rxx or GateKind.Ryy or GateKind.Rzz => kind.ToString(),
        };
}
