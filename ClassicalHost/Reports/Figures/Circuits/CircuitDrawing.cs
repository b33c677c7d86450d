using System.Xml.Linq;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>Draws a circuit as SVG: a wire for each qubit, and the gates from left to right.</summary>
public static class CircuitDrawing
{
    private const int MostGates = 5000;
    private const int MostWires = 1000;

    /// <summary>An angle this small is what rounding leaves of weights that cancel, as 0.1 + 0.2 − 0.3 do.</summary>
    private const double ZeroAngle = 1e-14;

    // Lengths in pixels.
    private const int ColumnWidth = 50;
    private const int Margin = 12;
    private const int CaptionBaseline = 20;

    /// <summary>
    /// The drawing. It leaves out rotations by zero, which <see cref="CircuitMetrics"/> still counts. Past 5,000 gates or 1,000
    /// qubits it shows the first of them. Its caption says what is left out.
    /// </summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static string ToSvg(this Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        PlacedCircuit placed = circuit.Native(cancellation);
        GateList compiled = placed.Gates;
        int wires = Math.Min(compiled.Qubits, MostWires);
        Gate[] effective = [.. compiled.Gates.Where(gate => !IsRotationByZero(gate))];
        Gate[] shown = [.. effective.Where(gate => gate.Qubits.Max() < wires).Take(MostGates)];
        string[] names = WireNames(circuit.Qubo, placed, circuit.Place(cancellation).Start)[..wires];
        string caption = Caption(compiled, circuit.Layers, effective.Length, shown.Length);

        int[] columns = EarliestColumns(shown, wires);
        int measurementColumn = columns.DefaultIfEmpty(-1).Max() + 1;
        int wireStart = 2 * Margin + names.Max(TextWidth);
        int CentreOf(int column) => wireStart + column * ColumnWidth + ColumnWidth / 2;
        int wireEnd = CentreOf(measurementColumn);

        int width = Math.Max(wireEnd + ColumnWidth, 2 * Margin + TextWidth(caption));
        XElement picture = SvgShapes.Picture(width, height: GateSymbols.WireY(wires));
        picture.Add(SvgShapes.Text(Margin, CaptionBaseline, caption, ("text-anchor", "start")));
        picture.Add(names.SelectMany((name, qubit) => Wire(name, qubit, wireStart, wireEnd)));
        picture.Add(shown.Zip(columns, (gate, column) => GateSymbols.Of(gate, CentreOf(column))));
        if (shown.Length == effective.Length)
        {
            picture.Add(Measurements(compiled.Measured, wires, wireEnd));
        }

        return picture + "\n";
    }

    private static bool IsRotationByZero(Gate gate) => gate.IsRotation && Math.Abs(gate.Angle) < ZeroAngle;

    /// <summary>On a device, a wire has the device's number and the name of the variable that starts on it.</summary>
    private static string[] WireNames(Qubo qubo, PlacedCircuit placed, int[] start)
    {
        string[] names = [.. placed.DeviceQubits.Select(number => $"q{number}")];
        foreach ((int variable, string name) in qubo.Names.Index())
        {
            int wire = placed.Device is null ? variable : start[variable];
            names[wire] = placed.Device is null ? name : $"{name}, {names[wire]}";
        }

        return names;
    }

    private static int TextWidth(string text) => (int)Math.Ceiling(Lettering.Width(text, SvgShapes.FontSize));

    private static string Caption(GateList circuit, int layers, int effectiveGates, int shownGates)
    {
        int gates = circuit.Gates.Length;
        string caption =
            $"{Spelling.Count(circuit.Qubits, "qubit")}, {Spelling.Count(layers, "layer")}, {Spelling.Count(gates, "gate")}.";
        if (effectiveGates < gates)
        {
            caption += $" The drawing leaves out {Spelling.Count(gates - effectiveGates, "rotation")} by zero.";
        }

        if (shownGates < effectiveGates)
        {
            caption += $" It shows only the first {Spelling.Count(shownGates, "gate")}.";
        }

        return caption + " Angles are in radians.";
    }

    /// <summary>Puts each gate as far left as it can go. It takes up its column on every wire that its line crosses.</summary>
    private static int[] EarliestColumns(Gate[] gates, int wires)
    {
        var columns = new int[gates.Length];
        var firstFreeColumn = new int[wires];
        foreach ((int index, Gate gate) in gates.Index())
        {
            Range crossed = gate.Qubits.Min()..(gate.Qubits.Max() + 1);
            columns[index] = firstFreeColumn[crossed].Max();
            firstFreeColumn.AsSpan(crossed).Fill(columns[index] + 1);
        }

        return columns;
    }

    private static XElement[] Wire(string name, int qubit, int start, int end)
    {
        int y = GateSymbols.WireY(qubit);
        return
        [
            SvgShapes.Text(start - Margin, y + GateSymbols.BaselineDrop, name, ("text-anchor", "end")),
            SvgShapes.Line(start, y, end, y),
        ];
    }

    private static List<XElement> Measurements(int[] measured, int wires, int x)
    {
        var symbols = new List<XElement>();
        foreach ((int variable, int qubit) in measured.Index())
        {
            if (qubit < wires)
            {
                symbols.AddRange(GateSymbols.Measurement(qubit, variable, x));
            }
        }

        return symbols;
    }
}
