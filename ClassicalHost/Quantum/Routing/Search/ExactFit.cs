using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Looks for a placement that needs no swap: a subgraph isomorphism, by backtracking with forward checking. Each qubit has a set
/// of sites left to it. Two qubits that are d pairs apart must lie within d edges, so placing one narrows the sets of all others,
/// and the qubit with the fewest sites goes next. The problem is NP-hard, so the search has a limit.
/// </summary>
internal sealed class ExactFit
{
    private const int SitesPerWord = 64;

    /// <summary>In words of the sets that are narrowed: about a second.</summary>
    private const long MostWork = 200_000_000;

    /// <summary>The sets at every depth of the search may take this many words, which allows about 1,000 qubits.</summary>
    private const long MostWords = 25_000_000;

    /// <summary>Qubits farther apart than this hardly restrict each other.</summary>
    private const int FarthestRadius = 24;

    /// <summary>A site must have as many others within each of these first distances as its qubit has.</summary>
    private const int RadiiCounted = 4;

    private readonly CouplingGraph pattern;
    private readonly CouplingGraph device;
    private readonly SeededRandom random;
    private readonly CancellationToken cancellation;
    private readonly int words;
    private readonly int[] siteOf;
    private readonly ulong[]?[] setsAtDepth;
    private readonly ulong[]?[] ballsOfSite;
    private long work;
    private long workOfAttempt;

    private ExactFit(CouplingGraph pattern, CouplingGraph device, SeededRandom random, CancellationToken cancellation)
    {
        this.pattern = pattern;
        this.device = device;
        this.random = random;
        this.cancellation = cancellation;
        words = (device.Sites + SitesPerWord - 1) / SitesPerWord;
        siteOf = new int[pattern.Sites];
        setsAtDepth = new ulong[pattern.Sites + 1][];
        ballsOfSite = new ulong[device.Sites][];
    }

    /// <summary>A placement in which every coupling and every tie is on an edge, or null if none was found.</summary>
    public static Placement? Find(RoutingProblem problem, SeededRandom random, CancellationToken cancellation)
    {
        var pattern = CouplingGraph.Of([.. problem.Couplings.Pairs.Union(problem.Ties.Pairs)]);
        var fit = new ExactFit(pattern, problem.Graph, random, cancellation);
        if (!fit.MayExist() || !fit.Search())
        {
            return null;
        }

        // Qubits that no gate joins take any of the other sites.
        var free = new Queue<int>(Enumerable.Range(0, problem.Graph.Sites).Except(fit.siteOf));
        var sites = new int[problem.Qubits];
        for (int qubit = 0; qubit < sites.Length; qubit++)
        {
            sites[qubit] = pattern.SiteOf(qubit) is >= 0 and int joined ? fit.siteOf[joined] : free.Dequeue();
        }

        return new Placement(sites, problem.Graph.Sites);
    }

    /// <summary>Whether no edge joins two sites at the same distance from the first of their piece.</summary>
    private static bool IsBipartite(CouplingGraph graph) =>
        graph.Pieces().TrueForAll(piece =>
        {
            ushort[] depth = graph.DistancesFrom(piece[0]);
            return piece.All(site => graph.Neighbours[site].All(next => depth[next] != depth[site]));
        });

    private static int[] BallSizes(CouplingGraph graph, int centre) =>
        [.. Enumerable.Range(1, RadiiCounted).Select(radius => graph.Distances[centre].Count(distance => distance <= radius))];

    private bool MayExist()
    {
        static IEnumerable<int> Degrees(CouplingGraph graph) => graph.Neighbours.Select(all => all.Length).OrderDescending();
        return (long)pattern.Sites * pattern.Sites * words <= MostWords
            && Degrees(pattern).Zip(Degrees(device)).All(degrees => degrees.First <= degrees.Second)
            && (IsBipartite(pattern) || !IsBipartite(device));
    }

    /// <summary>A wrong first choice can take long to refute, so the search restarts, with more work each time.</summary>
    private bool Search()
    {
        setsAtDepth[0] = FirstSets();
        for (long allowed = 4L * pattern.Sites * pattern.Sites * words; work < MostWork; allowed += allowed / 4 + 1)
        {
            workOfAttempt = work + allowed;
            Array.Fill(siteOf, -1);
            if (Extend(depth: 0))
            {
                return true;
            }

            bool hasTriedAll = work < workOfAttempt;
            if (hasTriedAll)
            {
                break;
            }
        }

        return false;
    }

    private ulong[] FirstSets()
    {
        int[][] aroundSite = [.. Enumerable.Range(0, device.Sites).Select(site => BallSizes(device, site))];
        var sets = new ulong[pattern.Sites * words];
        for (int qubit = 0; qubit < pattern.Sites; qubit++)
        {
            int[] needed = BallSizes(pattern, qubit);
            bool HasRoom(int site) => needed.Zip(aroundSite[site]).All(sizes => sizes.First <= sizes.Second);
            foreach (int site in Enumerable.Range(0, device.Sites).Where(HasRoom))
            {
                sets[qubit * words + site / SitesPerWord] |= 1UL << (site % SitesPerWord);
            }
        }

        return sets;
    }

    private bool Extend(int depth)
    {
        if (depth == pattern.Sites)
        {
            return true;
        }

        cancellation.ThrowIfCancellationRequested();
        ulong[] sets = setsAtDepth[depth]!;
        int qubit = MostConstrained(sets);
        foreach (int site in SitesToTry(sets.AsSpan(qubit * words, words)))
        {
            siteOf[qubit] = site;
            if (work < workOfAttempt && Narrow(depth, qubit, site) && Extend(depth + 1))
            {
                return true;
            }
        }

        siteOf[qubit] = -1;
        return false;
    }

    private int MostConstrained(ulong[] sets)
    {
        (int Sites, int FewerPartners, int Qubit) best = (int.MaxValue, 0, -1);
        for (int qubit = 0; qubit < pattern.Sites; qubit++)
        {
            if (siteOf[qubit] < 0)
            {
                var own = (Count(sets.AsSpan(qubit * words, words)), -pattern.Neighbours[qubit].Length, qubit);
                best = own.CompareTo(best) < 0 ? own : best;
            }
        }

        return best.Qubit;
    }

    private static int Count(ReadOnlySpan<ulong> set)
    {
        int count = 0;
        foreach (ulong word in set)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>In a random order.</summary>
    private int[] SitesToTry(ReadOnlySpan<ulong> set)
    {
        var sites = new List<int>();
        for (int word = 0; word < set.Length; word++)
        {
            for (ulong rest = set[word]; rest != 0; rest &= rest - 1)
            {
                sites.Add(word * SitesPerWord + BitOperations.TrailingZeroCount(rest));
            }
        }

        int[] shuffled = [.. sites];
        random.Shuffle(shuffled.AsSpan());
        return shuffled;
    }

    /// <summary>Makes the sets of the next depth. False if a qubit has no site left, or all together have too few.</summary>
    private bool Narrow(int depth, int placed, int site)
    {
        work += (pattern.Sites - depth) * words + pattern.Sites;
        ulong[] before = setsAtDepth[depth]!;
        setsAtDepth[depth + 1] ??= new ulong[before.Length];
        ballsOfSite[site] ??= BallsAround(site);
        Span<ulong> offered = stackalloc ulong[words];
        for (int qubit = 0; qubit < pattern.Sites; qubit++)
        {
            if (siteOf[qubit] >= 0)
            {
                continue;
            }

            int radius = Math.Min((int)pattern.Distances[placed][qubit], FarthestRadius);
            Span<ulong> after = setsAtDepth[depth + 1].AsSpan(qubit * words, words);
            for (int word = 0; word < words; word++)
            {
                after[word] = before[qubit * words + word] & ballsOfSite[site]![radius * words + word];
                offered[word] |= after[word];
            }

            if (!after.ContainsAnyExcept(0UL))
            {
                return false;
            }
        }

        return Count(offered) >= pattern.Sites - depth - 1;
    }

    /// <summary>For each radius, the set of the other sites within it. The last has them all.</summary>
    private ulong[] BallsAround(int centre)
    {
        var balls = new ulong[(FarthestRadius + 1) * words];
        foreach (int site in Enumerable.Range(0, device.Sites).Where(site => site != centre))
        {
            for (int radius = Math.Min((int)device.Distances[centre][site], FarthestRadius); radius <= FarthestRadius; radius++)
            {
                balls[radius * words + site / SitesPerWord] |= 1UL << (site % SitesPerWord);
            }
        }

        return balls;
    }
}
