using System.Numerics;
using System.Xml.Linq;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>Draws a device with the variable that starts on each qubit, and the CX gates on each edge.</summary>
internal sealed class DeviceDrawing
{
    /// <summary>The layout takes time as the square of this.</summary>
    private const int MostQubits = 1500;

    private const int CompassPoints = 8;

    // Lengths in pixels.
    private const int EdgeLength = 54;
    private const int Margin = 36;
    private const int CaptionHeight = 44;
    private const int LeastWidth = 640;
    private const int Radius = 13;
    private const int SmallFont = 9;
    private const int WidestEdge = 16;

    private const string Idle = "#CCCCCC";
    private const string Loaded = "#F2B27A";

    private readonly Qubo qubo;
    private readonly PlacedCircuit placed;
    private readonly Device device;
    private readonly (int X, int Y)[] centres;
    private readonly Dictionary<(int A, int B), int> loads;

    private DeviceDrawing(Qubo qubo, PlacedCircuit placed, Device device)
    {
        this.qubo = qubo;
        this.placed = placed;
        this.device = device;
        Complex[] points = DeviceLayout.Of(device.Graph);
        double left = points.Min(point => point.Real);
        double top = points.Min(point => point.Imaginary);
        int Pixels(double length) => Margin + (int)Math.Round(EdgeLength * length);
        centres = [.. points.Select(point => (Pixels(point.Real - left), CaptionHeight + Pixels(point.Imaginary - top)))];

        IEnumerable<Gate> cxGates = placed.In(GateBasis.Cx).OnDevice().Gates.Where(gate => gate.Arity == 2);
        loads = cxGates.CountBy(gate => (Math.Min(gate.A, gate.B), Math.Max(gate.A, gate.B))).ToDictionary();
    }

    /// <summary>The SVG, or null if the circuit is on no device.</summary>
    /// <exception cref="InputException">The device is too large to draw, or the circuit cannot be put on it.</exception>
    public static string? Of(Circuit circuit, CancellationToken cancellation)
    {
        if (!circuit.Ansatz.Options.HasDevice || circuit.Place(cancellation) is not { Device: { } device } placed)
        {
            return null;
        }

        if (device.Graph.Sites > MostQubits)
        {
            throw new InputException($"the device has {device.Graph.Sites} qubits, and the drawing takes at most {MostQubits}");
        }

        return new DeviceDrawing(circuit.Qubo, placed, device).Draw() + "\n";
    }

    private static XElement Text(int x, int middle, string text, int size, string color) =>
        SvgShapes.Text(x, middle + size / 3 + 1, text, ("font-size", size), ("fill", color));

    private XElement Draw()
    {
        int width = Math.Max(LeastWidth, centres.Max(centre => centre.X) + Margin);
        XElement picture = SvgShapes.Picture(width, centres.Max(centre => centre.Y) + Margin);
        int busiest = loads.Values.DefaultIfEmpty(0).Max();
        string[] caption =
        [
            $"{placed.Gates.Qubits} of {Spelling.Count(device.Graph.Sites, "qubit")} in use. "
                + $"{Spelling.Count(loads.Values.Sum(), "CX gate")}, of which the busiest edge has {busiest}.",
            "In a circle: the variable that starts there. Beside it: the qubit's number. On an edge: its CX gates.",
        ];
        foreach ((int index, string line) in caption.Index())
        {
            picture.Add(SvgShapes.Text(Radius, (index + 1) * CaptionHeight / caption.Length, line, ("text-anchor", "start")));
        }

        picture.Add(device.Edges.Select(edge => Edge(edge, busiest)));

        var variableAt = placed.Start().Index().ToDictionary(start => placed.DeviceQubits[start.Item], start => start.Index);
        picture.Add(device.Graph.Numbers.Select(number => Qubit(number, variableAt.GetValueOrDefault(number, -1))));
        return picture;
    }

    private XElement Edge((int A, int B) edge, int busiest)
    {
        (int x1, int y1) = centres[device.Graph.SiteOf(edge.A)];
        (int x2, int y2) = centres[device.Graph.SiteOf(edge.B)];
        int load = loads.GetValueOrDefault(edge);
        XElement line = SvgShapes.Line(x1, y1, x2, y2);
        line.SetAttributeValue("stroke", load == 0 ? Idle : Loaded);
        line.SetAttributeValue("stroke-width", load == 0 ? 1 : 2 + (WidestEdge - 2) * load / busiest);

        XElement group = SvgShapes.Group($"qubits {edge.A} and {edge.B}: {Spelling.Count(load, "CX gate")}");
        group.Add(line);
        group.Add(load == 0 ? null : Text((x1 + x2) / 2, (y1 + y2) / 2, $"{load}", SmallFont + 1, Pen.Black));
        return group;
    }

    /// <summary>The variable is −1 for a qubit on which none starts.</summary>
    private XElement Qubit(int number, int variable)
    {
        (int x, int y) = centres[device.Graph.SiteOf(number)];
        bool isUsed = Array.BinarySearch(placed.DeviceQubits, number) >= 0;
        XElement circle = SvgShapes.Dot(x, y, isUsed ? Radius : Radius / 2);
        circle.SetAttributeValue("fill", variable < 0 ? "white" : Pen.Blue);
        circle.SetAttributeValue("stroke", isUsed ? Pen.Blue : Idle);

        string spare = isUsed ? "in use, and no variable starts here" : "not used";
        XElement group = SvgShapes.Group($"qubit {number}: {(variable < 0 ? spare : Journey(variable))}");
        group.Add(circle);
        group.Add(variable < 0 ? null : Text(x, y, $"{variable}", SvgShapes.FontSize, "white"));
        Complex beside = (Radius + SmallFont) * FreeDirection(device.Graph.SiteOf(number));
        group.Add(Text(x + (int)beside.Real, y + (int)beside.Imaginary, $"{number}", SmallFont, Pen.Grey));
        return group;
    }

    /// <summary>
    /// The point of the compass that is farthest from a site's edges, to a third, so that like sites get the same.
    /// </summary>
    private Complex FreeDirection(int site)
    {
        double Bearing(int next) => Math.Atan2(centres[next].Y - centres[site].Y, centres[next].X - centres[site].X);
        double Crowding(double angle) => device.Graph.Neighbours[site].Max(next => Math.Cos(Bearing(next) - angle));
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
