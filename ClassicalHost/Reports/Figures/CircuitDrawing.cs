using System.Xml.Linq;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>Draws a circuit as SVG: a wire for each qubit, and the gates from left to right.</summary>
public static class CircuitDrawing
{
    private const int MostGates = 5000;
    private const int MostWires = 1000;
    private const int Column = 50;
    private const int Row = 38;
    private const int Top = 50;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>The drawing. Past 5,000 gates or 1,000 qubits it shows the first of them, and says so.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToSvg(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        (int qubits, Gate[] gates, int[] measured) = circuit.Compile(cancellation);
        int wires = Math.Min(qubits, MostWires);
        Gate[] shown = [.. gates.Where(gate => gate.Qubits.Max() < wires).Take(MostGates)];
        string[] names =
        [
            .. Enumerable
                .Range(0, wires)
                .Select(qubit => qubit < circuit.Qubo.Names.Length ? circuit.Qubo.Names[qubit] : $"q{qubit}"),
        ];
        int left = 24 + names.Max(name => name.Sum(letter => letter >= '\u2E80' ? 12 : 7));

        // A gate takes up its column on every wire that its line crosses.
        var filled = new int[wires];
        var drawn = new List<XElement>();
        foreach (Gate gate in shown)
        {
            Span<int> crossed = filled.AsSpan(gate.Qubits.Min()..(gate.Qubits.Max() + 1));
            int column = crossed.ToArray().Max();
            crossed.Fill(column + 1);
            drawn.Add(Draw(gate, left + column * Column + Column / 2));
        }

        int end = left + filled.Max() * Column + Column / 2,
            width = Math.Max(end + Column, 560),
            height = Top + wires * Row;
        bool whole = shown.Length == gates.Length;
        string caption =
            $"{Spelling.Count(qubits, "qubit")}, {Spelling.Count(circuit.Gamma.Length, "layer")}, {Spelling.Count(gates.Length, "gate")}"
            + (whole ? "" : $", of which the first {shown.Length} are shown")
            + ". Angles are in radians.";
        return Element(
                    "svg",
                    ("width", width),
                    ("height", height),
                    ("viewBox", $"0 0 {width} {height}"),
                    ("font-family", "Helvetica, Arial, sans-serif"),
                    ("font-size", 12),
                    ("text-anchor", "middle")
                )
                .With([
                    Element("rect", ("width", width), ("height", height), ("fill", "white")),
                    Text(12, 20, caption, ("text-anchor", "start")),
                    .. names.Select((name, wire) => Text(left - 10, Y(wire) + 4, name, ("text-anchor", "end"))),
                    .. names.Select((_, wire) => Line(left, Y(wire), end, Y(wire))),
                    .. drawn,
                    .. measured
                        .Index()
                        .Where(qubit => whole && qubit.Item < wires)
                        .SelectMany(qubit => Box(end, Y(qubit.Item), "M", $"z{qubit.Index}", "#EEEEEE")),
                ]) + "\n";
    }

    private static XElement Draw(Gate gate, int x)
    {
        string name = gate.Kind.ToString(),
            angle = gate.IsRotation ? gate.Angle.Significant(3) : "";
        string fill = gate.IsDiagonal ? "#CFE6F5" : "#FBE3B8";
        bool controlled = gate.Kind is GateKind.Cx or GateKind.Cy or GateKind.Cz or GateKind.Ccx;
        IEnumerable<XElement> At(int qubit) =>
            gate.Kind == GateKind.Swap
                ? [Line(x - 6, Y(qubit) - 6, x + 6, Y(qubit) + 6), Line(x - 6, Y(qubit) + 6, x + 6, Y(qubit) - 6)]
            : controlled && qubit != gate.Qubits[^1] ? [Element("circle", ("cx", x), ("cy", Y(qubit)), ("r", 4))]
            : Box(x, Y(qubit), controlled ? name[^1..].ToUpperInvariant() : name, angle, fill);
        return Element("g")
            .With([
                new XElement(
                    Svg + "title",
                    $"{name}{(gate.IsRotation ? $"({gate.Angle.Text()})" : "")} on {string.Join(", ", gate.Qubits)}"
                ),
                Line(x, Y(gate.Qubits.Min()), x, Y(gate.Qubits.Max())),
                .. gate.Qubits.SelectMany(At),
            ]);
    }

    private static XElement[] Box(int x, int y, string name, string note, string fill) =>
        [
            Element(
                "rect",
                ("x", x - 22),
                ("y", y - 15),
                ("width", 44),
                ("height", 30),
                ("rx", 3),
                ("fill", fill),
                ("stroke", "#333333")
            ),
            Text(x, note == "" ? y + 4 : y - 1, name),
            Text(x, y + 11, note, ("font-size", 9)),
        ];

    private static int Y(int qubit) => Top + qubit * Row;

    private static XElement Line(int x1, int y1, int x2, int y2) =>
        Element("line", ("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", "#333333"));

    private static XElement Text(int x, int y, string text, params (string, object)[] more) =>
        Element("text", [("x", x), ("y", y), .. more]).With([new XText(text)]);

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement With(this XElement parent, IEnumerable<XNode> children)
    {
        parent.Add(children);
        return parent;
    }
}
