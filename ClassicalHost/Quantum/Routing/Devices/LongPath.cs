namespace QuantumRail.Quantum;

/// <summary>Finds a line of sites within a device, for the swap network. The problem is NP-hard, so it may miss one.</summary>
internal sealed class LongPath
{
    /// <summary>The steps of backtracking that each starting site gets, beyond those of the path itself.</summary>
    private const int SpareSteps = 20_000;

    private const int MostStarts = 200;

    private readonly CouplingGraph graph;
    private readonly bool[] isTaken;

    private LongPath(CouplingGraph graph)
    {
        this.graph = graph;
        isTaken = new bool[graph.Sites];
    }

    /// <summary>The sites in order, or null if no path of this length was found.</summary>
    public static int[]? Find(CouplingGraph graph, int length)
    {
        IEnumerable<int> starts = Enumerable.Range(0, graph.Sites).OrderBy(site => graph.Neighbours[site].Length);
        IEnumerable<int[]?> paths = starts.Take(MostStarts).Select(start => new LongPath(graph).From(start, length));
        return paths.FirstOrDefault(path => path is not null);
    }

    /// <summary>Depth-first search by Warnsdorff's rule: the site with the fewest ways on is tried first.</summary>
    private int[]? From(int start, int length)
    {
        var path = new Stack<int>();
        var untried = new Stack<Queue<int>>([new Queue<int>([start])]);
        for (int step = 0; step < length + SpareSteps && path.Count < length; step++)
        {
            if (untried.Peek().Count > 0)
            {
                int site = untried.Peek().Dequeue();
                isTaken[site] = true;
                path.Push(site);
                untried.Push(new Queue<int>(FreeNeighbours(site).OrderBy(next => FreeNeighbours(next).Count())));
            }
            else if (path.Count > 0)
            {
                isTaken[path.Pop()] = false;
                untried.Pop();
            }
            else
            {
                break;
            }
        }

        return path.Count == length ? [.. path.Reverse()] : null;
    }

    private IEnumerable<int> FreeNeighbours(int site) => graph.Neighbours[site].Where(next => !isTaken[next]);
}
