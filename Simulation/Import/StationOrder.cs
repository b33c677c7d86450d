namespace QuantumRail.Simulation;

/// <summary>The stopping patterns of several trains, merged into one line.</summary>
/// <param name="Stations">An order that agrees with every pattern.</param>
/// <param name="Undecided">Two stations that no pattern puts in order, or null if there is no other such order.</param>
internal sealed record StationOrder(List<string> Stations, (string One, string Other)? Undecided)
{
    /// <summary>Kahn's topological sort. Returns null if the patterns contradict each other.</summary>
    /// <param name="patterns">Stations in one direction of travel.</param>
    /// <param name="distance">If given, then of several stations that could come next, the nearest to the last does.</param>
    public static StationOrder? Merge(IReadOnlyCollection<string[]> patterns, Func<string, string, double>? distance = null)
    {
        string[] stations = [.. patterns.SelectMany(pattern => pattern).Distinct()];
        (string From, string To)[] hops = [.. patterns.SelectMany(pattern => pattern.Zip(pattern.Skip(1))).Distinct()];
        ILookup<string, string> successors = hops.ToLookup(hop => hop.From, hop => hop.To);
        var unplacedPredecessors = stations.ToDictionary(station => station, _ => 0);
        foreach ((_, string to) in hops)
        {
            unplacedPredecessors[to]++;
        }

        var order = new List<string>();
        List<string> candidates = [.. stations.Where(station => unplacedPredecessors[station] == 0)];
        (string, string)? undecided = null;
        while (candidates.Count > 0)
        {
            if (candidates.Count > 1 && undecided is null)
            {
                undecided = (candidates[0], candidates[1]);
            }

            string next = ChooseNext(candidates, order.LastOrDefault(), distance);
            order.Add(next);
            candidates.Remove(next);
            foreach (string successor in successors[next])
            {
                unplacedPredecessors[successor]--;
                if (unplacedPredecessors[successor] == 0)
                {
                    candidates.Add(successor);
                }
            }
        }

        // The stations of a cycle never become candidates.
        return order.Count == stations.Length ? new StationOrder(order, undecided) : null;
    }

    private static string ChooseNext(List<string> candidates, string? last, Func<string, string, double>? distance)
    {
        if (last is null || distance is null)
        {
            return candidates[0];
        }

        return candidates.MinBy(candidate => distance(last, candidate))!;
    }
}
