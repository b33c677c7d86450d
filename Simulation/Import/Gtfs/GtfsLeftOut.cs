namespace QuantumRail.Simulation;

/// <summary>Gives each trip that touches the line, and is not imported, the first reason that holds of it.</summary>
internal sealed class GtfsLeftOut(GtfsQuery query, GtfsCalendar calendar, GtfsClock clock, GtfsTripReader reader)
{
    private const string Unlisted = "not in trips.txt";
    private const int MostRoutesNamed = 5;

    /// <summary>The routes that are imported.</summary>
    public required HashSet<string> Routes { get; init; }

    public required HashSet<string> OnDemand { get; init; }

    /// <summary>A note for each reason.</summary>
    /// <param name="feed">The feed.</param>
    /// <param name="leftOut">The trips, with what each does on the line.</param>
    /// <param name="alsoUnlisted">Further ids that <c>trips.txt</c> lacks.</param>
    public List<string> Notes(GtfsFeed feed, Dictionary<string, GtfsLineVisits> leftOut, IEnumerable<string> alsoUnlisted)
    {
        var reasons = leftOut.Keys.Union(alsoUnlisted).ToDictionary(trip => trip, _ => Unlisted);
        var otherRoutes = new List<string>();
        using GtfsTable table = feed.Open("trips.txt");
        GtfsColumn tripId = table.Required("trip_id");
        GtfsColumn service = table.Required("service_id");
        GtfsColumn route = table.Required("route_id");
        while (table.ReadRow())
        {
            string trip = tripId.Text();
            if (!leftOut.TryGetValue(trip, out GtfsLineVisits? visits) || !reasons.ContainsKey(trip))
            {
                continue;
            }

            if (Routes.Contains(route.Text()))
            {
                reasons[trip] = ReasonFor(trip, service.Text(), visits);
            }
            else
            {
                reasons.Remove(trip);
                otherRoutes.Add(route.Text());
            }
        }

        IEnumerable<string> notes = reasons.GroupBy(trip => trip.Value, trip => trip.Key).Select(Describe);
        return [.. DescribeOtherRoutes(otherRoutes), .. notes.Order(StringComparer.Ordinal)];
    }

    private string[] DescribeOtherRoutes(List<string> routeOfEachTrip)
    {
        string reason = query.Routes.Count == 0 ? "not on rails" : "on other routes";
        string routes = GtfsRoutes.Describe(routeOfEachTrip, MostRoutesNamed);
        return routeOfEachTrip.Count == 0 ? [] : [$"Left out, as {reason}: {routes}."];
    }

    private static string Describe(IGrouping<string, string> trips)
    {
        string example = Spelling.Quote(trips.Min(StringComparer.Ordinal)!);
        return $"Left out, as {trips.Key}: {Spelling.Count(trips.Count(), "trip")}, such as {example}.";
    }

    private string ReasonFor(string trip, string service, GtfsLineVisits visits)
    {
        if (!calendar.Has(service))
        {
            return "their service is in no calendar";
        }

        // The times of a repeated trip are only a pattern.
        int[] days = [.. calendar.DaysOf(service)];
        bool isTimed = visits.Times is not null && !reader.IsRepeated(trip);
        bool isInWindow = isTimed ? days.Any(day => clock.MeetsWindow(day, visits.Times!.Value)) : days.Contains(0);
        const string OutsideWindow = "leaving outside the `Window`";
        return visits switch
        {
            _ when OnDemand.Contains(trip) => "running on demand",
            _ when !isInWindow => days.Contains(0) ? OutsideWindow : "not running on that day",
            { RunsUp: false, RunsDown: false } => "covering only a part of the line",
            { RunsUp: false } when !query.BothDirections => "running the other way (`BothDirections`)",
            { MissesAnEnd: true } => "passing an end without a stop, or using another platform there",
            _ => OutsideWindow,
        };
    }
}
