namespace QuantumRail.Simulation;

/// <summary>Merges the stopping patterns of several trains into one line.</summary>
internal static class StationOrder
{
    /// <summary>An order that agrees with every pattern, or null if they contradict each other. Guess names two stations that none puts in order.</summary>
    /// <param name="patterns">Stations in one direction of travel.</param>
    /// <param name="distance">Where several stations could come next, the nearest to the last does.</param>
    public static (List<string>? Order, (string, string)? Guess) Merge(
        IReadOnlyCollection<string[]> patterns,
        Func<string, string, double> distance
    )
    {
        ILookup<string, string> after = patterns
            .SelectMany(pattern => pattern.Zip(pattern.Skip(1)))
            .Distinct()
            .ToLookup(hop => hop.First, hop => hop.Second);
        var waitsFor = patterns.SelectMany(pattern => pattern).Distinct().ToDictionary(station => station, _ => 0);
        foreach (string station in after.SelectMany(next => next))
        {
            waitsFor[station]++;
        }

        (List<string> order, List<string> ready, (string, string)? guess) = (
            [],
            [.. waitsFor.Keys.Where(station => waitsFor[station] == 0)],
            null
        );
        while (ready.Count > 0)
        {
            guess ??= ready.Count > 1 ? (ready[0], ready[1]) : null;
            order.Add(order.Count == 0 ? ready[0] : ready.MinBy(station => distance(order[^1], station))!);
            ready.Remove(order[^1]);
            ready.AddRange(after[order[^1]].Where(station => --waitsFor[station] == 0));
        }

        return (order.Count == waitsFor.Count ? order : null, guess);
    }
}
