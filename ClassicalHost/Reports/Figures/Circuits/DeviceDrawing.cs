using System.Numerics;
using System.Xml.Linq;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>Draws a device with the variable that starts on each qubit, the gates on each edge, and any errors.</summary>
internal sealed class DeviceDrawing
{
    /// <summary>The layout takes time as the square of this.</summary>
    private const int MostQubits = 1500;

    private const int CompassPoints = 8;

    // Lengths in pixels.
    private const int EdgeLength = 54;
    private const int Margin = 36;
    private const int LineHeight = 22;
    private const int LeastWidth = 640;
    private const int Radius = 13;
    private const int SmallFont = 9;
    private const int WidestEdge = 16;
    private const int ColouredWidth = 3;

    private const string Idle = "#CCCCCC";
    private const string Loaded = "#F2B27A";

    private readonly Qubo qubo;
    private readonly PlacedCircuit placed;
    private readonly Device device;
    private readonly Calibration? errors;

    /// <summary>With the dead edges, which give the chip its shape.</summary>
    private readonly CouplingGraph graph;
    private readonly (int X, int Y)[] centres;
    private readonly Dictionary<(int A, int B), int> loads;
    private readonly string gateName;

    private DeviceDrawing(Qubo qubo, ChipCircuit chip, Device device)
    {
        this.qubo = qubo;
        this.device = device;
        placed = chip.Placed;
        errors = device.Calibration;
        graph = CouplingGraph.Of(device.AllEdges);
        Complex[] points = DeviceLayout.Of(graph);
        double left = points.Min(point => point.Real);
        double top = points.Min(point => point.Imaginary);
        int captionHeight = LineHeight * (errors is null ? 2 : 4);
        int Pixels(double length) => Margin + (int)Math.Round(EdgeLength * length);
        centres = [.. points.Select(point => (Pixels(point.Real - left), captionHeight + Pixels(point.Imaginary - top)))];

        IEnumerable<Gate> joining = chip.OnTwoQubits.Select(instruction => instruction.Gate.On(placed.DeviceQubits));
        loads = joining.CountBy(gate => (Math.Min(gate.A, gate.B), Math.Max(gate.A, gate.B))).ToDictionary();
        gateName = loads.Count == 0 ? "two-qubit gate" : $"{chip.TwoQubitNames} gate";
    }

    /// <summary>The SVG, or null if the circuit is on no device.</summary>
    /// <exception cref="InputException">The device is too large to draw, or the circuit cannot be put on it.</exception>
    public static string? Of(Circuit circuit, CancellationToken cancellation)
    {
        CircuitOptions options = circuit.Ansatz.Options;
        if (!options.HasDevice || circuit.Place(cancellation) is not { Device: { } device } placed)
        {
            return null;
        }

        int qubits = CouplingGraph.EndsOf(device.AllEdges).Length;
        if (qubits > MostQubits)
        {
            throw new InputException($"the device has {qubits} qubits, and the drawing takes at most {MostQubits}");
        }

        var chip = ChipCircuit.Of(placed, options.NativeBasis is null ? GateBasis.Cx : options.Basis);
        return new DeviceDrawing(circuit.Qubo, chip, device).Draw() + "\n";
    }

    private static string Described(double error) => $"error {(100 * error).Significant(2)}%";

    private static XElement Text(int x, int middle, string text, int size, string color) =>
        SvgShapes.Text(x, middle + size / 3 + 1, text, ("font-size", size), ("fill", color));

    private XElement Draw()
    {
        int width = Math.Max(LeastWidth, centres.Max(centre => centre.X) + Margin);
        XElement picture = SvgShapes.Picture(width, centres.Max(centre => centre.Y) + Margin);
        int busiest = loads.Values.DefaultIfEmpty(0).Max();
        List<string> caption =
        [
            $"{placed.Gates.Qubits} of {Spelling.Count(graph.Sites, "qubit")} in use. "
                + $"{Spelling.Count(loads.Values.Sum(), gateName)}, of which the busiest edge has {busiest}.",
            "In a circle: the variable that starts there. Beside it: the qubit's number. On an edge: its gates.",
        ];
        if (errors is not null)
        {
            caption.Add("An edge has the colour of its gate's error, and a rim that of its readout. Dead edges are dashed.");
            picture.Add(ErrorColours.Key(Radius, (caption.Count + 1) * LineHeight));
        }

        foreach ((int index, string line) in caption.Index())
        {
            picture.Add(SvgShapes.Text(Radius, (index + 1) * LineHeight, line, ("text-anchor", "start")));
        }

        picture.Add(device.AllEdges.Select(edge => Edge(edge, busiest)));

        var variableAt = placed.Start.Index().ToDictionary(start => placed.DeviceQubits[start.Item], start => start.Index);
        picture.Add(graph.Numbers.Select(number => Qubit(number, variableAt.GetValueOrDefault(number, -1))));
        return picture;
    }

    private XElement Edge((int A, int B) edge, int busiest)
    {
        (int x1, int y1) = centres[graph.SiteOf(edge.A)];
        (int x2, int y2) = centres[graph.SiteOf(edge.B)];
        int load = loads.GetValueOrDefault(edge);
        bool isDead = !device.Allows(edge.A, edge.B) && !device.Allows(edge.B, edge.A);
        double? error = isDead ? null : errors?.OfEdge(edge.A, edge.B);
        int least = error is null ? 1 : ColouredWidth;
        XElement line = SvgShapes.Line(x1, y1, x2, y2);
        line.SetAttributeValue("stroke", error is { } rate ? ErrorColours.Of(rate) : load == 0 ? Idle : Loaded);
        line.SetAttributeValue("stroke-width", load == 0 ? least : 2 * least + (WidestEdge - 2 * least) * load / busiest);
        line.SetAttributeValue("stroke-dasharray", isDead ? "3 3" : null);

        string use = isDead ? "dead" : Spelling.Count(load, gateName);
        XElement group = SvgShapes.Group($"qubits {edge.A} and {edge.B}: {use}{(error is { } e ? $", {Described(e)}" : "")}");
        group.Add(line);
        group.Add(load == 0 ? null : Text((x1 + x2) / 2, (y1 + y2) / 2, $"{load}", SmallFont + 1, Pen.Black));
        return group;
    }

    /// <summary>The variable is −1 for a qubit on which none starts.</summary>
    private XElement Qubit(int number, int variable)
    {
        (int x, int y) = centres[graph.SiteOf(number)];
        bool isUsed = Array.BinarySearch(placed.DeviceQubits, number) >= 0;
        XElement circle = SvgShapes.Dot(x, y, isUsed ? Radius : Radius / 2);
        circle.SetAttributeValue("fill", variable < 0 ? "white" : Pen.Blue);
        circle.SetAttributeValue("stroke", isUsed ? Pen.Blue : Idle);

        string spare = isUsed ? "in use, and no variable starts here" : "not used";
        string title = $"qubit {number}: {(variable < 0 ? spare : Journey(variable))}";
        if (errors?.OfQubit(number).Readout is > 0 and double readout)
        {
            circle.SetAttributeValue("stroke", ErrorColours.Of(readout));
            circle.SetAttributeValue("stroke-width", ColouredWidth);
            title += $". Readout {Described(readout)}";
        }

        XElement group = SvgShapes.Group(title);
        group.Add(circle);
        group.Add(variable < 0 ? null : Text(x, y, $"{variable}", SvgShapes.FontSize, "white"));
        Complex beside = (Radius + SmallFont) * FreeDirection(graph.SiteOf(number));
        group.Add(Text(x + (int)beside.Real, y + (int)beside.Imaginary, $"{number}", SmallFont, Pen.Grey));
        return group;
    }

    /// <summary>
    /// The point of the compass that is farthest from a site's edges, to a third, so that like sites get the same.
    /// </summary>
    private Complex FreeDirection(int site)
    {
        double Bearing(int next) => Math.Atan2(centres[next].Y - centres[site].Y, centres[next].X - centres[site].X);
        double Crowding(double angle) => graph.Neighbours[site].Max(next => Math.Cos(Bearing(next) - angle));
        IEnumerable<double> compass = Enumerable.Range(0, CompassPoints).Select(point => Math.Tau * point / CompassPoints);
        return Complex.FromPolarCoordinates(1, compass.MinBy(angle => Math.Round(3 * Crowding(angle))));
    }

    private string Journey(int variable)
    {
        string name = variable < qubo.Names.Length ? $" ({qubo.Names[variable]})" : "";
        int end = placed.DeviceQubits[placed.Gates.Measured[variable]];
        return $"variable {variable}{name} starts here, and is measured on qubit {end}";
    }
}
