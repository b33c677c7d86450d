namespace QuantumRail.Quantum;

/// <summary>
/// Chooses the parts of a chip in which to search for a route. Annealing moves one qubit at a time, and so cannot carry a whole
/// circuit from a noisy part to a quiet one.
/// </summary>
internal static class QuietRegions
{
    private const int MostRegions = 6;

    /// <summary>An edge with more than this many times the typical faults is left out, if the rest still has room.</summary>
    private const double WorstEdge = 5;

    /// <summary>A region has this many sites for each qubit, so that the search can avoid the worst of them.</summary>
    private const double SitesPerQubit = 1.7;

    /// <summary>A region is passed over if a better one has more than this share of its sites.</summary>
    private const double MostOverlap = 0.75;

    /// <summary>The faults within each region, best first. The numbers of a region's graph are the device's sites.</summary>
    /// <param name="device">The whole device, in which some piece has room.</param>
    /// <param name="qubits">The size of the circuit.</param>
    /// <param name="layers">Its cost layers. Readouts come once for them all, so each layer bears a share.</param>
    public static List<FaultMap> Of(FaultMap device, int qubits, int layers)
    {
        CouplingGraph usable = WithoutWorstEdges(device, qubits);
        int size = (int)Math.Ceiling(SitesPerQubit * qubits);
        IEnumerable<int> centres = usable.Pieces().Where(piece => piece.Length >= qubits).SelectMany(piece => piece);
        double Badness(List<(int Site, double Distance)> near) =>
            near.Take(qubits).Sum(each => each.Distance + device.OfReadoutNear(each.Site, _ => true) / layers);

        var regions = new List<HashSet<int>>();
        foreach (var near in centres.Select(centre => Nearest(usable, device, centre, size)).OrderBy(Badness))
        {
            HashSet<int> sites = [.. near.Select(each => each.Site)];
            bool isNew = regions.TrueForAll(better => better.Count(sites.Contains) <= MostOverlap * sites.Count);
            if (isNew && regions.Count < MostRegions)
            {
                regions.Add(sites);
            }
        }

        return regions.ConvertAll(sites => Within(sites, usable, device, layers));
    }

    private static CouplingGraph WithoutWorstEdges(FaultMap device, int qubits)
    {
        IEnumerable<int> sites = Enumerable.Range(0, device.Graph.Sites);
        for (double most = WorstEdge * device.Typical; ; most *= 2)
        {
            CouplingGraph part = device.Graph.Part(sites, (a, b) => device.OfEdge(a, b) <= most);
            if (part.Pieces()[0].Length >= qubits)
            {
                return part;
            }
        }
    }

    /// <summary>The sites nearest to one, with the faults on the way to each, by Dijkstra's algorithm.</summary>
    private static List<(int Site, double Distance)> Nearest(CouplingGraph usable, FaultMap device, int centre, int count)
    {
        var reached = new List<(int Site, double Distance)>();
        var seen = new HashSet<int>();
        var open = new PriorityQueue<int, double>([(centre, 0)]);
        while (reached.Count < count && open.TryDequeue(out int site, out double distance))
        {
            if (seen.Add(site))
            {
                reached.Add((site, distance));
                open.EnqueueRange(usable.Neighbours[site].Select(next => (next, distance + device.OfEdge(site, next))));
            }
        }

        return reached;
    }

    private static FaultMap Within(HashSet<int> sites, CouplingGraph usable, FaultMap device, int layers)
    {
        CouplingGraph region = usable.Part(sites, (a, b) => true);
        int[] ofDevice = region.Numbers;

        // A relay out of the region is always free. One within it may find its site taken.
        double Readout(int site) =>
            (device.OfReadoutNear(site, next => !sites.Contains(next)) + device.OfReadoutNear(site, _ => true)) / 2;
        return new FaultMap(region, (a, b) => device.OfEdge(ofDevice[a], ofDevice[b]), site => Readout(ofDevice[site]) / layers);
    }
}
