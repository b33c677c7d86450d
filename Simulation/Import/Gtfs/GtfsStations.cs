namespace QuantumRail.Simulation;

/// <summary>
/// Which stops make one station. Those with the same parent do. Many feeds give no parents, so stops that share a name and lie
/// close together do too. A station is represented by the first of its roots.
/// </summary>
internal sealed class GtfsStations
{
    /// <summary>The length of a long train, and so of a platform.</summary>
    private const double MostMetresBetweenPlatforms = 400;

    /// <summary>Rows that each claim to be a station must be closer: metros in neighbouring streets often share names.</summary>
    private const double MostMetresBetweenParents = 200;

    private readonly GtfsStops stops;
    private readonly ILookup<string, GtfsStop> rootsByName;

    /// <summary>Filled in one name at a time, since a query meets few of a feed's names.</summary>
    private readonly Dictionary<GtfsStop, GtfsStop> stationOfRoot = [];

    public GtfsStations(GtfsStops stops)
    {
        this.stops = stops;
        IEnumerable<GtfsStop> roots = stops.All.Select(stops.RootOf).Distinct();
        rootsByName = roots.ToLookup(root => root.Name, StringComparer.OrdinalIgnoreCase);
    }

    public GtfsStops Stops => stops;

    public GtfsStop Of(GtfsStop stop) => OfRoot(stops.RootOf(stop));

    public GtfsStop Of(GtfsCall call) => OfRoot(stops.RootOf(call));

    /// <summary>Where a call is made, if the feed says so for its root or else for its station.</summary>
    public GtfsPosition? PositionOf(GtfsCall call) => stops.RootOf(call).Position ?? Of(call).Position;

    /// <summary>Whether two calls are at one station, or at platforms of different names that lie together.</summary>
    public bool AreAtOnePlace(GtfsCall one, GtfsCall other) =>
        Of(one) == Of(other)
        || (PositionOf(one) is { } here && PositionOf(other) is { } there && here.MetresTo(there) <= MostMetresBetweenPlatforms);

    /// <summary>Every stop of the stations that some stops belong to.</summary>
    public List<GtfsStop> AllStopsWith(List<GtfsStop> some)
    {
        HashSet<GtfsStop> stations = [.. some.Select(Of)];
        var names = stations.Select(station => station.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. stops.All.Where(stop => names.Contains(stops.RootOf(stop).Name) && stations.Contains(Of(stop)))];
    }

    /// <summary>
    /// A journey with one call for each stay at a station. Some feeds have a row for the arrival and one for the departure.
    /// </summary>
    public GtfsJourney WithOneCallForEachStay(GtfsJourney journey)
    {
        var stays = new List<GtfsCall>();
        foreach (GtfsCall call in journey.Calls.Where(call => Of(call).IsStopOrStation))
        {
            if (stays.Count > 0 && Of(stays[^1]) == Of(call))
            {
                stays[^1] = stays[^1].Through(call);
            }
            else
            {
                stays.Add(call);
            }
        }

        // A journey from one platform of a station to another keeps both ends.
        return stays.Count > 1 ? journey with { Calls = [.. stays] } : journey;
    }

    /// <summary>
    /// Some feeds name each direction's platform differently, and give them no parent. So a station that only down trains use is
    /// made one with the nearest that only up trains use, if they are close enough.
    /// </summary>
    public void JoinFacingPlatforms(List<GtfsJourney> journeys)
    {
        ILookup<Direction, GtfsStop> used = journeys
            .SelectMany(journey => journey.Calls, (journey, call) => (journey.Direction, Station: Of(call)))
            .Where(use => use.Station.Position is not null)
            .ToLookup(use => use.Direction, use => use.Station);
        List<GtfsStop> upOnly = [.. used[Direction.Up].Except(used[Direction.Down])];
        foreach (GtfsStop downOnly in used[Direction.Down].Except(used[Direction.Up]))
        {
            GtfsStop? nearest = upOnly.MinBy(station => station.Position!.MetresTo(downOnly.Position!));
            if (nearest is null || !MayBeOneStation(downOnly, nearest))
            {
                continue;
            }

            upOnly.Remove(nearest);
            foreach (GtfsStop root in rootsByName[downOnly.Name].Where(root => stationOfRoot[root] == downOnly))
            {
                stationOfRoot[root] = nearest;
            }
        }
    }

    private static bool MayBeOneStation(GtfsStop root, GtfsStop other)
    {
        if (root.IsStopOrStation != other.IsStopOrStation)
        {
            return false;
        }

        bool areBothParents = root.Type == GtfsLocation.Station && other.Type == GtfsLocation.Station;
        if (root.Position is null || other.Position is null)
        {
            return !areBothParents;
        }

        double limit = areBothParents ? MostMetresBetweenParents : MostMetresBetweenPlatforms;
        return root.Position.MetresTo(other.Position) <= limit;
    }

    private GtfsStop OfRoot(GtfsStop root)
    {
        if (!stationOfRoot.ContainsKey(root))
        {
            GroupIntoStations(rootsByName[root.Name]);
        }

        return stationOfRoot[root];
    }

    private void GroupIntoStations(IEnumerable<GtfsStop> namesakes)
    {
        var stations = new List<GtfsStop>();
        foreach (GtfsStop root in namesakes.OrderBy(root => root.Position is null))
        {
            List<GtfsStop> candidates = stations.FindAll(station => MayBeOneStation(root, station));

            // Without a position, there is no telling to which of several it belongs.
            bool joins = root.Position is null ? candidates.Count == 1 : candidates.Count > 0;
            stationOfRoot[root] = joins ? candidates[0] : root;
            if (!joins)
            {
                stations.Add(root);
            }
        }
    }
}
