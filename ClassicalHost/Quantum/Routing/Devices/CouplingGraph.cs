namespace QuantumRail.Quantum;

/// <summary>A device as the router sees it. Its qubits are sites, which are numbered from 0 without gaps.</summary>
internal sealed class CouplingGraph
{
    public const ushort Unreachable = ushort.MaxValue;

    private readonly Lazy<ushort[][]> distances;

    public CouplingGraph(int[] numbers, IEnumerable<(int A, int B)> edges)
    {
        Numbers = numbers;
        List<int>[] neighbours = [.. numbers.Select(_ => new List<int>())];
        foreach ((int a, int b) in edges)
        {
            neighbours[SiteOf(a)].Add(SiteOf(b));
            neighbours[SiteOf(b)].Add(SiteOf(a));
        }

        Neighbours = [.. neighbours.Select(list => list.ToArray())];
        distances = new(() => [.. Enumerable.Range(0, Sites).Select(DistancesFrom)]);
    }

    /// <summary>The device's own number of each site, in ascending order.</summary>
    public int[] Numbers { get; }

    public int[][] Neighbours { get; }

    public int Sites => Numbers.Length;

    /// <summary>The number of edges on a shortest path between any two sites.</summary>
    public ushort[][] Distances => distances.Value;

    /// <summary>The graph of the qubits that some edges join.</summary>
    public static CouplingGraph Of(IReadOnlyList<(int A, int B)> edges) => new(EndsOf(edges), edges);

    public static int[] EndsOf(IEnumerable<(int A, int B)> edges) =>
        [.. edges.SelectMany(edge => new[] { edge.A, edge.B }).Distinct().Order()];

    /// <summary>Sites 0, 1, 2 and so on in a row.</summary>
    public static CouplingGraph Line(int sites) =>
        new([.. Enumerable.Range(0, sites)], Enumerable.Range(1, sites - 1).Select(site => (site - 1, site)));

    /// <summary>The graph of some sites and of those edges between them that pass a test. Its numbers are those sites.</summary>
    public CouplingGraph Part(IEnumerable<int> sites, Func<int, int, bool> keepsEdge)
    {
        HashSet<int> kept = [.. sites];
        IEnumerable<(int A, int B)> edges = kept.Order().SelectMany(site => Neighbours[site], (site, next) => (site, next));
        return new([.. kept.Order()], edges.Where(edge => edge.A < edge.B && kept.Contains(edge.B) && keepsEdge(edge.A, edge.B)));
    }

    /// <summary>The sites of each connected piece, largest first.</summary>
    public List<int[]> Pieces()
    {
        var pieces = new List<int[]>();
        var unseen = new SortedSet<int>(Enumerable.Range(0, Sites));
        while (unseen.Count > 0)
        {
            ushort[] distance = DistancesFrom(unseen.Min);
            pieces.Add([.. unseen.Where(site => distance[site] != Unreachable)]);
            unseen.ExceptWith(pieces[^1]);
        }

        return [.. pieces.OrderByDescending(piece => piece.Length)];
    }

    public int SiteOf(int number) => Array.BinarySearch(Numbers, number);

    /// <summary>The swaps that move either of two sites' qubits one edge nearer to the other.</summary>
    public IEnumerable<(int A, int B)> SwapsBetween(int one, int other) => Steps(one, other).Concat(Steps(other, one));

    /// <summary>The swaps that carry a site's qubit along a shortest path until it stands beside the target.</summary>
    public List<(int A, int B)> SwapsTowards(int site, int target)
    {
        var swaps = new List<(int A, int B)>();
        while (Distances[site][target] > 1)
        {
            swaps.Add(Steps(site, target).First());
            site = swaps[^1].B;
        }

        return swaps;
    }

    /// <summary>By breadth-first search.</summary>
    public ushort[] DistancesFrom(int start)
    {
        var distance = new ushort[Sites];
        Array.Fill(distance, Unreachable);
        distance[start] = 0;
        var queue = new Queue<int>([start]);
        while (queue.Count > 0)
        {
            int site = queue.Dequeue();
            foreach (int next in Neighbours[site])
            {
                if (distance[next] == Unreachable)
                {
                    distance[next] = (ushort)(distance[site] + 1);
                    queue.Enqueue(next);
                }
            }
        }

        return distance;
    }

    private IEnumerable<(int A, int B)> Steps(int site, int target) =>
        Neighbours[site].Where(next => Distances[target][next] < Distances[target][site]).Select(next => (site, next));
}
