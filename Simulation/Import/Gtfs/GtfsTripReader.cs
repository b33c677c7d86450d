namespace QuantumRail.Simulation;

/// <summary>The trips that may leave an origin in the window.</summary>
/// <param name="Trips">Those that are under way in the window.</param>
/// <param name="Unlisted">The ids of those that <c>trips.txt</c> does not list.</param>
/// <param name="Undated">The ids of those whose service is in no calendar.</param>
internal sealed record GtfsCandidates(List<GtfsTrip> Trips, HashSet<string> Unlisted, HashSet<string> Undated);

/// <summary>
/// Reads the trips that may match a query. <c>stop_times.txt</c> can be too large to keep, so it is read twice: first to name the
/// trips, and then for their calls.
/// </summary>
internal sealed class GtfsTripReader(GtfsFeed feed, GtfsClock clock, GtfsCalendar calendar, GtfsStops stops, List<string> notes)
{
    private const string FrequenciesTable = "frequencies.txt";

    private static readonly string[] FlexibleServiceColumns =
    [
        "location_id", "location_group_id", "start_pickup_drop_off_window", "end_pickup_drop_off_window",
    ];

    /// <summary>The repeated trips. Only those that call at the origin have their periods.</summary>
    private Dictionary<string, List<GtfsFrequency>> frequencies = [];

    public bool IsRepeated(string trip) => frequencies.ContainsKey(trip);

    public GtfsCandidates Read(HashSet<string> originStops)
    {
        (HashSet<string> atOrigin, HashSet<string> inWindow) = FindTripsAt(originStops);
        frequencies = ReadFrequencies(atOrigin);

        // The times of a repeated trip are only a pattern, so whatever they are, it may leave in the window.
        HashSet<string> ids = [.. inWindow, .. frequencies.Keys.Where(atOrigin.Contains)];
        GtfsCandidates candidates = ReadWithCalls(ids);
        foreach (GtfsTrip trip in candidates.Trips)
        {
            (double, double) times = trip.TimeSpanned();
            trip.Days = [.. calendar.DaysOf(trip.Service).Where(day => clock.MeetsWindow(day, times))];
        }

        return candidates with { Trips = candidates.Trips.FindAll(trip => trip.Days.Count > 0) };
    }

    /// <summary>Those of some trips that run on any day around the date.</summary>
    public GtfsCandidates ReadWithCalls(HashSet<string> ids)
    {
        GtfsCandidates candidates = ReadTrips(ids);
        ReadCalls(candidates.Trips.ToDictionary(trip => trip.Id));
        return candidates;
    }

    /// <summary>A call with one of its times blank has the other for both.</summary>
    private static GtfsTimes? CompleteTimes(double? arrival, double? departure) =>
        (arrival ?? departure) is { } first ? new GtfsTimes(first, departure ?? first) : null;

    /// <summary>The ids of the trips that call at one of some stops, and of those that may do so in the window.</summary>
    private (HashSet<string> All, HashSet<string> InWindow) FindTripsAt(HashSet<string> stopIds)
    {
        using GtfsTable table = feed.Open("stop_times.txt");
        GtfsColumn tripId = table.Required("trip_id");
        GtfsColumn stopId = table.Required("stop_id");
        GtfsColumn departure = table.Optional("departure_time");
        var wantedStops = stopIds.GetAlternateLookup<ReadOnlySpan<char>>();
        var all = new HashSet<string>();
        var inWindow = new HashSet<string>();
        while (table.ReadRow())
        {
            if (!wantedStops.Contains(stopId.Span))
            {
                continue;
            }

            string trip = tripId.Text();
            all.Add(trip);
            if (MayBeInWindow(departure.OptionalTime()))
            {
                inWindow.Add(trip);
            }
        }

        return (all, inWindow);
    }

    private bool MayBeInWindow(double? departure) =>
        departure is not { } time || clock.DayStarts.Values.Any(start => clock.IsInWindow(start + time));

    /// <summary>Every repeated trip is a key. Only the given ones have their frequencies read and checked.</summary>
    private Dictionary<string, List<GtfsFrequency>> ReadFrequencies(HashSet<string> tripIds)
    {
        Dictionary<string, List<GtfsFrequency>> periods = [];
        if (!feed.Has(FrequenciesTable))
        {
            return periods;
        }

        using GtfsTable table = feed.Open(FrequenciesTable);
        GtfsColumn tripId = table.Required("trip_id");
        GtfsColumn start = table.Required("start_time");
        GtfsColumn end = table.Required("end_time");
        GtfsColumn headway = table.Required("headway_secs");
        while (table.ReadRow())
        {
            string trip = tripId.Text();
            periods.TryAdd(trip, []);
            if (!tripIds.Contains(trip))
            {
                continue;
            }

            var written = new GtfsFrequency(start.Time(), end.Time(), headway.Integer());
            GtfsFrequency frequency = written.OverMidnight();
            if (frequency.Headway <= 0)
            {
                throw headway.Expected("above 0");
            }

            periods[trip].Add(frequency);
            if (frequency.End <= frequency.Start)
            {
                notes.Add($"Left out, as it does not end after it starts: the period at {table.Place}.");
            }
            else if (frequency != written)
            {
                notes.Add($"{table.Place}: the period is taken to end on the next day.");
            }
        }

        return periods;
    }

    /// <summary>Looks up some trips. Any repeated trip that is not listed is reported, as its id may be mistyped.</summary>
    private GtfsCandidates ReadTrips(HashSet<string> ids)
    {
        using GtfsTable table = feed.Open("trips.txt");
        GtfsColumn tripId = table.Required("trip_id");
        GtfsColumn service = table.Required("service_id");
        GtfsColumn route = table.Required("route_id");
        GtfsColumn shortName = table.Optional("trip_short_name");
        var wantedIds = ids.GetAlternateLookup<ReadOnlySpan<char>>();
        var running = new Dictionary<string, GtfsTrip>();
        HashSet<string> unlisted = [.. ids, .. frequencies.Keys];
        var unlistedIds = unlisted.GetAlternateLookup<ReadOnlySpan<char>>();
        HashSet<string> undated = [];
        while (table.ReadRow())
        {
            unlistedIds.Remove(tripId.Span);
            if (!wantedIds.TryGetValue(tripId.Span, out string? id))
            {
                continue;
            }

            string serviceId = service.Text();
            if (!calendar.Has(serviceId))
            {
                undated.Add(id);
            }
            else if (calendar.DaysOf(serviceId).Any())
            {
                running[id] = new GtfsTrip(id, shortName.OneLine(), route.Text(), serviceId)
                {
                    Frequencies = [.. frequencies.GetValueOrDefault(id, []).Distinct()],
                };
            }
        }

        return new GtfsCandidates([.. running.Values], unlisted, undated);
    }

    private void ReadCalls(Dictionary<string, GtfsTrip> trips)
    {
        using GtfsTable table = feed.Open("stop_times.txt");
        GtfsColumn tripId = table.Required("trip_id");
        GtfsColumn stopId = table.Required("stop_id");
        GtfsColumn stopSequence = table.Required("stop_sequence");
        GtfsColumn arrival = table.Optional("arrival_time");
        GtfsColumn departure = table.Optional("departure_time");
        GtfsColumn pickup = table.Optional("pickup_type");
        GtfsColumn dropOff = table.Optional("drop_off_type");
        GtfsColumn distance = table.Optional("shape_dist_traveled");
        GtfsColumn[] flexibleService = Array.ConvertAll(FlexibleServiceColumns, table.Optional);
        var tripsById = trips.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.ReadRow())
        {
            if (!tripsById.TryGetValue(tripId.Span, out GtfsTrip? trip))
            {
                continue;
            }

            string stop = stopId.Text();
            bool isFlexible = !Array.TrueForAll(flexibleService, column => column.IsBlank);
            trip.HasFlexibleService |= isFlexible;
            bool isArea = isFlexible && !stops.Has(stop);
            if (isArea)
            {
                continue;
            }

            long sequence = stopSequence.Integer();
            GtfsTimes? times = CompleteTimes(arrival.OptionalTime(), departure.OptionalTime());
            bool onlyPasses = GtfsCall.IsPassing(pickup, dropOff);
            trip.Calls.Add(new GtfsCall(sequence, stop, times, onlyPasses, distance.OptionalNumber(), table.Place));
        }
    }
}
