namespace QuantumRail.Quantum;

/// <summary>
/// A first placement in the manner of Cuthill and McKee: the qubits in breadth-first order from an outlying one, on the sites
/// in order of their distance from an outlying one. Parts of a problem that share no gate follow each other, and do not mingle.
/// </summary>
internal static class BreadthFirstPlacement
{
    public static Placement Of(RoutingProblem problem, int[][] partners, SeededRandom random)
    {
        var isPlaced = new bool[problem.Qubits];
        var order = new List<int>();
        foreach (int qubit in Enumerable.Range(0, problem.Qubits).OrderBy(_ => random.NextDouble()))
        {
            if (!isPlaced[qubit])
            {
                int outlying = Reached(qubit, partners)[^1];
                List<int> part = Reached(outlying, partners);
                part.ForEach(member => isPlaced[member] = true);
                order.AddRange(part);
            }
        }

        int[] sites = CompactSites(problem, random);
        var siteOf = new int[problem.Qubits];
        foreach ((int place, int qubit) in order.Index())
        {
            siteOf[qubit] = sites[place];
        }

        return new Placement(siteOf, problem.Graph.Sites);
    }

    /// <summary>Enough sites around the device's centre, from one side of that region to the other.</summary>
    private static int[] CompactSites(RoutingProblem problem, SeededRandom random)
    {
        ushort[][] distances = problem.Graph.Distances;
        ushort[] fromCentre = distances.MinBy(row => row.Max())!;
        int[] region = [.. Enumerable.Range(0, fromCentre.Length).OrderBy(site => fromCentre[site]).Take(problem.Qubits)];
        int any = region[random.Next(region.Length)];
        int outlying = region.MaxBy(site => distances[any][site]);
        return [.. region.OrderBy(site => distances[outlying][site])];
    }

    private static List<int> Reached(int start, int[][] partners)
    {
        List<int> order = [start];
        HashSet<int> seen = [start];
        for (int next = 0; next < order.Count; next++)
        {
            int[] unseen = [.. partners[order[next]].Distinct().Where(partner => !seen.Contains(partner))];
            order.AddRange(unseen);
            seen.UnionWith(unseen);
        }

        return order;
    }
}
