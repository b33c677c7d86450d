namespace QuantumRail.Quantum;

/// <summary>
/// Colours the edges of a graph so that no two at a vertex agree. No colouring has fewer colours than the largest degree Δ,
/// and this one has at most Δ + 1 (Misra and Gries, 1992). It uses the extra colour only for edges that resist the others.
/// </summary>
internal sealed class EdgeColoring
{
    // By vertex: the neighbour across each colour, and the colour towards each neighbour.
    private readonly Dictionary<int, int>[] across;
    private readonly Dictionary<int, int>[] towards;
    private readonly int[] lowestFree;

    private EdgeColoring(int vertices)
    {
        across = [.. Enumerable.Range(0, vertices).Select(_ => new Dictionary<int, int>())];
        towards = [.. Enumerable.Range(0, vertices).Select(_ => new Dictionary<int, int>())];
        lowestFree = new int[vertices];
    }

    /// <summary>The edges, colour by colour.</summary>
    public static List<(int A, int B)> Order(int vertices, List<(int A, int B)> edges)
    {
        int[] ends = [.. edges.SelectMany(edge => new[] { edge.A, edge.B })];
        int degree = ends.CountBy(vertex => vertex).Select(count => count.Value).DefaultIfEmpty().Max();
        int[] touched = [.. ends.Distinct().Order()];
        if (degree == touched.Length - 1 && touched.Length % 2 == 0)
        {
            return RoundRobin(touched, edges);
        }

        var coloring = new EdgeColoring(vertices);
        var resisting = new List<(int A, int B)>();
        foreach ((int a, int b) in edges)
        {
            bool colored = coloring.TryAlternatingPath(a, b, degree);
            if (!colored)
            {
                resisting.Add((a, b));
            }
        }

        foreach ((int a, int b) in resisting)
        {
            coloring.ColorByFan(a, b);
        }

        return [.. edges.OrderBy(edge => coloring.towards[edge.A][edge.B])];
    }

    /// <summary>The rounds of a tournament among an even number of vertices. It reaches Δ, which the search may miss.</summary>
    private static List<(int A, int B)> RoundRobin(int[] vertices, List<(int A, int B)> edges)
    {
        int rounds = vertices.Length - 1;
        int Round((int A, int B) edge)
        {
            // Two players meet in round (a + b) mod rounds. The last player takes whoever would meet themselves.
            int a = Array.BinarySearch(vertices, edge.A);
            int b = Array.BinarySearch(vertices, edge.B);
            return (b == rounds ? 2 * a : a + b) % rounds;
        }

        return [.. edges.OrderBy(Round)];
    }

    /// <summary>
    /// Colours an edge from the first <paramref name="colors"/>, if need be by swapping two along a path. It never fails on a
    /// bipartite graph.
    /// </summary>
    private bool TryAlternatingPath(int a, int b, int colors)
    {
        for (int color = Math.Max(Free(a), Free(b)); color < colors; color++)
        {
            if (!across[a].ContainsKey(color) && !across[b].ContainsKey(color))
            {
                Paint(a, b, color);
                return true;
            }
        }

        int freeAtA = Free(a);
        int freeAtB = Free(b);
        List<int> path = Path(b, freeAtA, freeAtB);
        if (path[^1] == a)
        {
            return false;
        }

        Invert(path, freeAtA, freeAtB);
        Paint(a, b, freeAtA);
        return true;
    }

    private void ColorByFan(int centre, int first)
    {
        // Each further spoke of the fan has the colour that is free at the end of the spoke before it.
        List<int> fan = [first];
        HashSet<int> inFan = [first];
        while (across[centre].TryGetValue(Free(fan[^1]), out int next) && !inFan.Contains(next))
        {
            inFan.Add(next);
            fan.Add(next);
        }

        int freeAtCentre = Free(centre);
        int freeAtEnd = Free(fan[^1]);
        Invert(Path(centre, freeAtEnd, freeAtCentre), freeAtEnd, freeAtCentre);
        int last = fan.FindIndex(vertex => !across[vertex].ContainsKey(freeAtEnd));
        for (int k = 0; k < last; k++)
        {
            int color = towards[centre][fan[k + 1]];
            Erase(centre, fan[k + 1]);
            Paint(centre, fan[k], color);
        }

        Paint(centre, fan[last], freeAtEnd);
    }

    private int Free(int vertex)
    {
        while (across[vertex].ContainsKey(lowestFree[vertex]))
        {
            lowestFree[vertex]++;
        }

        return lowestFree[vertex];
    }

    /// <summary>The longest path from a vertex whose edges have the two colours in turn.</summary>
    private List<int> Path(int start, int first, int second)
    {
        List<int> path = [start];
        while (across[path[^1]].TryGetValue(path.Count % 2 == 1 ? first : second, out int next))
        {
            path.Add(next);
        }

        return path;
    }

    private void Invert(List<int> path, int first, int second)
    {
        for (int k = 1; k < path.Count; k++)
        {
            Erase(path[k - 1], path[k]);
        }

        for (int k = 1; k < path.Count; k++)
        {
            Paint(path[k - 1], path[k], k % 2 == 1 ? second : first);
        }
    }

    private void Paint(int a, int b, int color)
    {
        across[a][color] = b;
        across[b][color] = a;
        towards[a][b] = color;
        towards[b][a] = color;
    }

    private void Erase(int a, int b)
    {
        int color = towards[a][b];
        across[a].Remove(color);
        across[b].Remove(color);
        lowestFree[a] = Math.Min(lowestFree[a], color);
        lowestFree[b] = Math.Min(lowestFree[b], color);
    }
}
