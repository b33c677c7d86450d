namespace QuantumRail.Quantum;

/// <summary>
/// Moves a finished route to where on the chip it expects the fewest faults, as Qiskit's VF2PostLayout does. The route's edges
/// form a pattern, which may fit in thousands of places. A beam search places its sites one by one, the busiest first, and keeps
/// the cheapest partial placements.
/// </summary>
internal sealed class Relocation
{
    /// <summary>The width of the beam times the sites of the pattern.</summary>
    private const int BeamWork = 30_000;

    /// <summary>So many of the best placements have their relays worked out.</summary>
    private const int Finalists = 60;

    private readonly FaultMap faults;
    private readonly int[] used;
    private readonly bool[] isMeasured;

    /// <summary>For each site of the pattern, its neighbours and the gates between them.</summary>
    private readonly Dictionary<int, int>[] loads;

    private Relocation(Route route, FaultMap faults, GateBasis? basis)
    {
        this.faults = faults;
        used = route.UsedSites();
        isMeasured = Array.ConvertAll(used, route.Gates.Measured.Contains);
        loads = [.. used.Select(_ => new Dictionary<int, int>())];
        Gate[] gates = route.Gates.Gates;
        foreach ((int index, Gate gate) in gates.Index().Where(each => each.Item.Arity == 2))
        {
            int a = Array.BinarySearch(used, gate.A);
            int b = Array.BinarySearch(used, gate.B);
            loads[a][b] = loads[a].GetValueOrDefault(b) + CxSize.CostOf(gates, index, basis);
            loads[b][a] = loads[a][b];
        }
    }

    /// <summary>The route in the best place that was found, with relays if it may have them, and its expected faults.</summary>
    public static (Route Route, double Faults) Best(Route route, FaultMap faults, GateBasis? basis, bool addsRelays)
    {
        var search = new Relocation(route, faults, basis);
        int[] ends = Array.ConvertAll(route.Gates.Measured, site => Array.BinarySearch(search.used, site));
        IEnumerable<int> everywhere = Enumerable.Range(0, faults.Graph.Sites);
        ReadoutRelays RelaysAt(int[] sites) => new(faults, [.. ends.Select(end => sites[end])], addsRelays ? sites : everywhere);
        double FaultsAt(int[] sites) => search.FaultsOfGates(sites) + RelaysAt(sites).Faults;

        int[] best = search.Placements(addsRelays).Take(Finalists).Prepend(search.used).MinBy(FaultsAt)!;
        var sites = new int[faults.Graph.Sites];
        foreach ((int from, int to) in search.used.Zip(best))
        {
            sites[from] = to;
        }

        return (RelaysAt(best).AddTo(route.MovedTo(sites, sites.Length)), FaultsAt(best));
    }

    private double FaultsOfGates(int[] sites) =>
        loads.Select((own, a) => own.Sum(load => load.Value * faults.OfEdge(sites[a], sites[load.Key]))).Sum() / 2;

    /// <summary>For each placement, cheapest first, the device's site for each of the pattern's. There may be none.</summary>
    private IEnumerable<int[]> Placements(bool addsRelays)
    {
        int width = Math.Max(1, BeamWork / used.Length);

        // A site that has a neighbour to spare may get its relay, unless another takes that neighbour first.
        double[] relayed = [.. faults.OfReadout.Select((own, site) => addsRelays ? faults.OfReadoutNear(site, _ => true) : own)];
        double Readout(int next, int site) =>
            faults.Graph.Neighbours[site].Length > loads[next].Count ? relayed[site] : faults.OfReadout[site];

        List<(int[] Sites, double Faults)> beam = [([.. used.Select(_ => -1)], 0)];
        foreach (int next in PlacingOrder())
        {
            var extensions = new List<(double Faults, int Parent, int Site)>();
            KeyValuePair<int, int>[] links = [.. loads[next].Where(load => beam[0].Sites[load.Key] >= 0)];
            int[] anywhere = [.. Enumerable.Range(0, faults.Graph.Sites)];
            foreach ((int parent, (int[] sites, double soFar)) in beam.Index())
            {
                foreach (int site in links.Length > 0 ? faults.Graph.Neighbours[sites[links[0].Key]] : anywhere)
                {
                    if (!sites.Contains(site) && FaultsOfLinks(links, sites, site) is { } ofGates)
                    {
                        extensions.Add((soFar + ofGates + (isMeasured[next] ? Readout(next, site) : 0), parent, site));
                    }
                }
            }

            if (extensions.Count == 0)
            {
                return [];
            }

            IEnumerable<(double Faults, int Parent, int Site)> kept = extensions.OrderBy(each => each.Faults).Take(width);
            beam = [.. kept.Select(each => (With(beam[each.Parent].Sites, next, each.Site), each.Faults))];
        }

        return beam.Select(placement => placement.Sites);
    }

    private static int[] With(int[] sites, int next, int site)
    {
        int[] longer = [.. sites];
        longer[next] = site;
        return longer;
    }

    /// <summary>Those of the gates between a site and the ones already placed, or null if it lacks an edge to one.</summary>
    private double? FaultsOfLinks(KeyValuePair<int, int>[] links, int[] sites, int site)
    {
        double sum = 0;
        foreach ((int placed, int gates) in links)
        {
            if (!faults.Graph.Neighbours[site].Contains(sites[placed]))
            {
                return null;
            }

            sum += gates * faults.OfEdge(site, sites[placed]);
        }

        return sum;
    }

    /// <summary>Next is the site with the most neighbours already placed, and of those, the one with the most gates.</summary>
    private List<int> PlacingOrder()
    {
        var order = new List<int>();
        var placedNeighbours = new int[used.Length];
        int[] gates = Array.ConvertAll(loads, own => own.Values.Sum());
        HashSet<int> left = [.. Enumerable.Range(0, used.Length)];
        while (left.Count > 0)
        {
            int next = left.MaxBy(site => (placedNeighbours[site], gates[site], site));
            order.Add(next);
            left.Remove(next);
            foreach (int neighbour in loads[next].Keys)
            {
                placedNeighbours[neighbour]++;
            }
        }

        return order;
    }
}
