using System.Xml.Linq;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The symbols of a circuit diagram, each centred on a given x. Lengths are in pixels.</summary>
internal static class GateSymbols
{
    /// <summary>How far below a wire the baseline of text must be, for the text to be level with the wire.</summary>
    public const int BaselineDrop = 4;

    private const int FirstWireY = 50;
    private const int WireSpacing = 38;
    private const int BoxWidth = 44;
    private const int BoxHeight = 30;
    private const int ControlRadius = 4;
    private const int CrossRadius = 6;

    // A box with a note has two lines. These are their baselines, from the wire.
    private const int UpperBaseline = -1;
    private const int LowerBaseline = 11;
    private const int NoteFontSize = 9;

    private const string DiagonalGateFill = "#CFE6F5";
    private const string OtherGateFill = "#FBE3B8";
    private const string MeasurementFill = "#EEEEEE";

    public static int WireY(int qubit) => FirstWireY + qubit * WireSpacing;

    /// <summary>A symbol on each of the gate's qubits, and a line that joins them.</summary>
    public static XElement Of(Gate gate, int x)
    {
        XElement group = SvgShapes.Group(Describe(gate));
        group.Add(SvgShapes.Line(x, WireY(gate.Qubits.Min()), x, WireY(gate.Qubits.Max())));
        foreach (int qubit in gate.Qubits)
        {
            group.Add(SymbolOn(qubit, gate, x));
        }

        return group;
    }

    public static XElement[] Measurement(int qubit, int variable, int x) =>
        BoxWithNote(x, WireY(qubit), "M", $"z{variable}", MeasurementFill);

    private static string Describe(Gate gate)
    {
        string name = gate.IsRotation ? $"{gate.Kind}({gate.Angle.Text()})" : $"{gate.Kind}";
        return $"{name} on {string.Join(", ", gate.Qubits)}";
    }

    private static XElement[] SymbolOn(int qubit, Gate gate, int x)
    {
        int y = WireY(qubit);
        string name = gate.Kind.ToString();
        string fill = gate.IsDiagonal ? DiagonalGateFill : OtherGateFill;
        if (gate.Kind == GateKind.Swap)
        {
            return Cross(x, y);
        }

        if (gate.Kind is GateKind.Cx or GateKind.Cy or GateKind.Cz or GateKind.Ccx)
        {
            bool isTarget = qubit == gate.Qubits[^1];
            string pauli = name[^1..].ToUpperInvariant();
            return isTarget ? Box(x, y, pauli, fill) : [SvgShapes.Dot(x, y, ControlRadius)];
        }

        return gate.IsRotation ? BoxWithNote(x, y, name, gate.Angle.Significant(3), fill) : Box(x, y, name, fill);
    }

    private static XElement[] Cross(int x, int y) =>
        [
            SvgShapes.Line(x - CrossRadius, y - CrossRadius, x + CrossRadius, y + CrossRadius),
            SvgShapes.Line(x - CrossRadius, y + CrossRadius, x + CrossRadius, y - CrossRadius),
        ];

    private static XElement[] Box(int x, int y, string name, string fill) =>
        [SvgShapes.Box(x, y, BoxWidth, BoxHeight, fill), SvgShapes.Text(x, y + BaselineDrop, name)];

    private static XElement[] BoxWithNote(int x, int y, string name, string note, string fill) =>
        [
            SvgShapes.Box(x, y, BoxWidth, BoxHeight, fill),
            SvgShapes.Text(x, y + UpperBaseline, name),
            SvgShapes.Text(x, y + LowerBaseline, note, ("font-size", NoteFontSize)),
        ];
}
