using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Which candidate paths conflict, and one priority order for all of them. Any paths without a conflict can run in that order.
/// Paths are numbered train by train.
/// </summary>
internal sealed class PathGraph
{
    public PathGraph(Candidates candidates, IPathRules rules)
    {
        Paths = [.. candidates.Groups.SelectMany(group => group)];

        // For each path, those that can run with it only if they have a lower priority.
        List<int>[] followers = [.. Paths.Select(_ => new List<int>())];
        for (int a = 0; a < Paths.Length; a++)
        {
            for (int b = a + 1; b < Paths.Length; b++)
            {
                Precedence precedence = Paths[a].Train == Paths[b].Train ? Precedence.Either : rules.Compare(Paths[a], Paths[b]);
                switch (precedence)
                {
                    case Precedence.None:
                        Conflicts.Add((a, b));
                        break;
                    case Precedence.FirstLeads:
                        followers[a].Add(b);
                        break;
                    case Precedence.SecondLeads:
                        followers[b].Add(a);
                        break;
                }
            }
        }

        Rank = Ranks(followers, [.. candidates.Reference.Select(path => Array.FindIndex(Paths, path.IsSameAs))]);
        AddConflictsOfOrder(followers);
    }

    public TrainPath[] Paths { get; }

    /// <summary>The pairs that cannot both be chosen, lower number first.</summary>
    public List<(int A, int B)> Conflicts { get; } = [];

    /// <summary>For each path, its place in the priority order.</summary>
    public int[] Rank { get; }

    /// <summary>
    /// A topological order, by Kahn's algorithm. Trains that change track can lead one another in a circle, which no order
    /// allows. There the path with the fewest leaders left goes next, though never ahead of its turn in the reference.
    /// </summary>
    private static int[] Ranks(List<int>[] followers, List<int> reference)
    {
        var leadersLeft = new int[followers.Length];
        foreach (int follower in followers.SelectMany(list => list))
        {
            leadersLeft[follower]++;
        }

        var ranks = new int[followers.Length];
        var referenceLeft = new Queue<int>(reference);
        List<int> open = [.. Enumerable.Range(0, followers.Length).Except(reference.Skip(1))];
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            int next = open.MinBy(path => leadersLeft[path]);
            open.Remove(next);
            ranks[next] = rank;
            foreach (int follower in followers[next])
            {
                leadersLeft[follower]--;
            }

            if (referenceLeft.Count > 1 && referenceLeft.Peek() == next)
            {
                referenceLeft.Dequeue();
                open.Add(referenceLeft.Peek());
            }
        }

        return ranks;
    }

    private void AddConflictsOfOrder(List<int>[] followers)
    {
        for (int leader = 0; leader < Paths.Length; leader++)
        {
            foreach (int follower in followers[leader].Where(follower => Rank[follower] < Rank[leader]))
            {
                Conflicts.Add((Math.Min(leader, follower), Math.Max(leader, follower)));
            }
        }

        Conflicts.Sort();
    }
}
