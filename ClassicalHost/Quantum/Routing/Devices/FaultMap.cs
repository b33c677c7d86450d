namespace QuantumRail.Quantum;

/// <summary>The faults to expect of a gate on each edge of a graph, and of a readout on each site. Immutable.</summary>
internal sealed class FaultMap
{
    /// <summary>Keeps a device whose errors are all 0 from having no scale.</summary>
    private const double LeastTypical = 1e-9;

    /// <summary>For each site, in the order of its neighbours.</summary>
    private readonly double[][] ofEdges;

    public FaultMap(CouplingGraph graph, Func<int, int, double> ofEdge, Func<int, double> ofReadout)
    {
        Graph = graph;
        ofEdges = [.. graph.Neighbours.Select((all, site) => Array.ConvertAll(all, next => ofEdge(site, next)))];
        OfReadout = [.. Enumerable.Range(0, graph.Sites).Select(ofReadout)];
        double[] sorted = [.. ofEdges.SelectMany(faults => faults).Order().DefaultIfEmpty()];
        Least = sorted[0];
        Typical = Math.Max(LeastTypical, sorted[sorted.Length / 2]);
    }

    public CouplingGraph Graph { get; }

    public double[] OfReadout { get; }

    /// <summary>Those of the best edge.</summary>
    public double Least { get; }

    /// <summary>Those of the median edge.</summary>
    public double Typical { get; }

    /// <summary>Null if the device has no calibration. An edge has the mean of its two directions.</summary>
    public static FaultMap? Of(Device device)
    {
        if (device.Calibration is not { } errors)
        {
            return null;
        }

        int[] numbers = device.Graph.Numbers;
        double OfDirection(int from, int to) => Calibration.Faults(errors.OfEdge(numbers[from], numbers[to]));
        double OfReadout(int site) => Calibration.Faults(errors.OfQubit(numbers[site]).Readout);
        return new FaultMap(device.Graph, (a, b) => (OfDirection(a, b) + OfDirection(b, a)) / 2, OfReadout);
    }

    public double OfEdge(int site, int neighbour) => ofEdges[site][Array.IndexOf(Graph.Neighbours[site], neighbour)];

    /// <summary>The faults of reading a site, by itself or by a relay to the best of those neighbours that pass a test.</summary>
    public double OfReadoutNear(int site, Func<int, bool> isFree) =>
        Graph.Neighbours[site].Where(isFree).Select(next => OfEdge(site, next) + OfReadout[next]).Append(OfReadout[site]).Min();
}
