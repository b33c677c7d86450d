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
        int degree = edges
            .SelectMany(edge => new[] { edge.A, edge.B })
            .CountBy(vertex => vertex)
            .Select(pair => pair.Value)
            .DefaultIfEmpty()
            .Max();
        var touched = edges
            .SelectMany(edge => new[] { edge.A, edge.B })
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(v => v.Item, v => v.Index);
        if (degree == touched.Count - 1 && touched.Count % 2 == 0)
        {
            // A round-robin tournament: with an even number of vertices it reaches Δ, which the search below may miss.
            return
            [
                .. edges.OrderBy(edge =>
                    touched[edge.B] == degree ? 2 * touched[edge.A] % degree : (touched[edge.A] + touched[edge.B]) % degree
                ),
            ];
        }

        var coloring = new EdgeColoring(vertices);
        foreach ((int a, int b) in edges.Where(edge => !coloring.TryAlternatingPath(edge.A, edge.B, degree)).ToList())
        {
            coloring.ColorByFan(a, b);
        }

        return [.. edges.OrderBy(edge => coloring.towards[edge.A][edge.B])];
    }

    /// <summary>Colours an edge from the first <paramref name="colors"/>, if need be by swapping two along a path. It never fails on a bipartite graph.</summary>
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

        (int freeAtA, int freeAtB) = (Free(a), Free(b));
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
        while (across[centre].TryGetValue(Free(fan[^1]), out int next) && inFan.Add(next))
        {
            fan.Add(next);
        }

        (int freeAtCentre, int freeAtEnd) = (Free(centre), Free(fan[^1]));
        Invert(Path(centre, freeAtEnd, freeAtCentre), freeAtEnd, freeAtCentre);
        int last = fan.FindIndex(vertex => !across[vertex].ContainsKey(freeAtEnd));
        for (int k = 0; k < last; k++)
        {
            Paint(centre, fan[k], Erase(centre, fan[k + 1]));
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

    private void Paint(int a, int b, int color) =>
        (across[a][color], across[b][color], towards[a][b], towards[b][a]) = (b, a, color, color);

    private int Erase(int a, int b)
    {
        int color = towards[a][b];
        across[a].Remove(color);
        across[b].Remove(color);
        (lowestFree[a], lowestFree[b]) = (Math.Min(lowestFree[a], color), Math.Min(lowestFree[b], color));
        return color;
    }
}
