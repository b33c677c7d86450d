namespace QuantumRail.Simulation;

/// <summary>What one trip does on the line, in as little memory as will tell why it is not imported.</summary>
internal sealed class GtfsLineVisits
{
    /// <summary>The lowest and the highest <c>stop_sequence</c> at each end of the line, or null if it is never there.</summary>
    private (double First, double Last)? atOrigin;
    private (double First, double Last)? atDestination;

    /// <summary>The earliest and the latest of its times on the line, or null if it has none.</summary>
    public (double First, double Last)? Times { get; private set; }

    /// <summary>Whether it is at an end without a stop, or at another platform than the one that was asked for.</summary>
    public bool MissesAnEnd { get; private set; }

    public bool RunsUp => atOrigin?.First < atDestination?.Last;

    public bool RunsDown => atDestination?.First < atOrigin?.Last;

    /// <summary>Reads every trip with a row at one of some stations. A faulty row is read as far as it can be.</summary>
    /// <param name="feed">The feed.</param>
    /// <param name="stationOfStop">For each stop of the line, its station.</param>
    /// <param name="ends">The first and the last station.</param>
    /// <param name="askedFor">The ids of the stops at those that the query means.</param>
    public static Dictionary<string, GtfsLineVisits> Read(
        GtfsFeed feed,
        Dictionary<string, GtfsStop> stationOfStop,
        (GtfsStop Origin, GtfsStop Destination) ends,
        HashSet<string> askedFor
    )
    {
        using GtfsTable table = feed.Open("stop_times.txt");
        GtfsColumn tripId = table.Required("trip_id");
        GtfsColumn stopId = table.Required("stop_id");
        GtfsColumn stopSequence = table.Required("stop_sequence");
        GtfsColumn departure = table.Optional("departure_time");
        GtfsColumn pickup = table.Optional("pickup_type");
        GtfsColumn dropOff = table.Optional("drop_off_type");
        var stations = stationOfStop.GetAlternateLookup<ReadOnlySpan<char>>();
        var trips = new Dictionary<string, GtfsLineVisits>();
        while (table.ReadRow())
        {
            if (!stations.TryGetValue(stopId.Span, out GtfsStop? station))
            {
                continue;
            }

            string trip = tripId.Text();
            trips.TryAdd(trip, new GtfsLineVisits());
            GtfsLineVisits visits = trips[trip];
            visits.Times = Widened(visits.Times, ClockTime.Parse(departure.Text())?.TotalSeconds);
            if (station == ends.Origin || station == ends.Destination)
            {
                double? sequence = stopSequence.OptionalNumber();
                visits.atOrigin = Widened(visits.atOrigin, station == ends.Origin ? sequence : null);
                visits.atDestination = Widened(visits.atDestination, station == ends.Destination ? sequence : null);
                visits.MissesAnEnd |= GtfsCall.IsPassing(pickup, dropOff) || !askedFor.Contains(stopId.Text());
            }
        }

        return trips;
    }

    private static (double First, double Last)? Widened((double First, double Last)? range, double? value) =>
        value is { } next ? (Math.Min(range?.First ?? next, next), Math.Max(range?.Last ?? next, next)) : range;
}
