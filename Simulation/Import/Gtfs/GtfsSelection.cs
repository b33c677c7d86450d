namespace QuantumRail.Simulation;

/// <summary>Chooses the journeys that a query asks for, and says why others are left out, or why there are none.</summary>
internal sealed class GtfsSelection
{
    private readonly GtfsFeed feed;
    private readonly GtfsQuery query;
    private readonly GtfsClock clock;
    private readonly GtfsStops stops;
    private readonly GtfsStations stations;
    private readonly GtfsEnd origin;
    private readonly GtfsEnd destination;
    private readonly GtfsCalendar calendar;
    private readonly HashSet<string> routes;
    private readonly GtfsTripReader reader;
    private readonly GtfsJourneyFinder finder;
    private readonly List<string> notes;

    public GtfsSelection(GtfsFeed feed, GtfsQuery query, GtfsClock clock, GtfsStations stations, List<string> notes)
    {
        this.feed = feed;
        this.query = query;
        this.clock = clock;
        this.stations = stations;
        this.notes = notes;
        stops = stations.Stops;
        origin = new GtfsEnd(query.From, nameof(query.From), query.BothDirections, stops, stations);
        destination = new GtfsEnd(query.To, nameof(query.To), query.BothDirections, stops, stations);
        calendar = new GtfsCalendar(feed, query.Date, [.. clock.DayStarts.Keys]);
        routes = GtfsRoutes.Choose(feed, query.Routes);
        reader = new GtfsTripReader(feed, clock, calendar, stops, notes);
        finder = new GtfsJourneyFinder(clock, routes);
        if (origin.StopIds.Intersect(destination.StopIds).Any())
        {
            throw new InputException("`From` and `To` name the same stop");
        }
    }

    /// <summary>The journeys in order of departure, of which there is at least one. Notes are added on those left out.</summary>
    public List<GtfsJourney> FindJourneys()
    {
        HashSet<string> starts = query.BothDirections ? [.. origin.StopIds, .. destination.StopIds] : [.. origin.StopIds];
        GtfsCandidates candidates = reader.Read(starts);
        List<GtfsJourney> up = Find(candidates.Trips, origin, destination, Direction.Up);
        List<GtfsJourney> down = query.BothDirections ? Find(candidates.Trips, destination, origin, Direction.Down) : [];
        List<GtfsJourney> all =
        [
            .. up.Concat(down).OrderBy(journey => journey.Departure).ThenBy(journey => journey.Trip.Id, StringComparer.Ordinal),
        ];
        List<GtfsJourney> chosen = all.FindAll(journey => routes.Contains(journey.Trip.Route));
        List<GtfsJourney> onOtherRoutes = all.FindAll(journey => !routes.Contains(journey.Trip.Route));
        if (chosen.Count == 0)
        {
            throw feed.Error(
                $"no train leaves {Spelling.Quote(query.From)} for {Spelling.Quote(query.To)} "
                    + $"on {GtfsCalendar.Text(query.Date)} in {query.WindowText()}: "
                    + WhyNoTrainLeaves(onOtherRoutes, candidates)
            );
        }

        origin.RequireOneStation(chosen.Select(journey => journey.CallsInLineOrder()[0]));
        destination.RequireOneStation(chosen.Select(journey => journey.CallsInLineOrder()[^1]));
        Require.Range(chosen.Count, 1, ScenarioReader.MostTrains, $"{feed.Source}: the number of trains in the `Window`");
        NoteThroughTrains(chosen);
        NoteLeftOut(chosen, candidates);
        NoteMissingDirection(chosen);
        return chosen;
    }

    /// <summary>The journeys of one direction on all routes, those of through trains included.</summary>
    private List<GtfsJourney> Find(List<GtfsTrip> trips, GtfsEnd from, GtfsEnd to, Direction direction)
    {
        var successors = new GtfsSuccessors(feed, reader, calendar, clock, stops, stations)
        {
            Routes = [.. routes, .. GtfsRoutes.Choose(feed, wanted: [])],
        };
        List<GtfsTrip> through = new GtfsThroughTrains(successors, stations, [.. from.StopIds], [.. to.StopIds]).Find(trips);
        return finder.Find([.. trips, .. through], from, to, direction);
    }

    private void NoteThroughTrains(List<GtfsJourney> chosen)
    {
        List<GtfsJourney> through = chosen.FindAll(journey => journey.Trip.LaterTrips.Count > 0);
        if (through is [{ Trip: var example }, ..])
        {
            string trips = $"{Spelling.Quote(example.Id)} with {Spelling.Quote(example.LaterTrips[0])}";
            notes.Add($"Joined from several trips: {Spelling.Count(through.Count, "through train")}, such as {trips}.");
        }
    }

    /// <summary>Accounts for every other trip that has a row at one of the stations of the chosen journeys.</summary>
    private void NoteLeftOut(List<GtfsJourney> chosen, GtfsCandidates candidates)
    {
        List<GtfsStop> line = [.. chosen.SelectMany(journey => journey.Calls).Select(stations.Of).Distinct()];
        var stationOfStop = stations.AllStopsWith(line).ToDictionary(stop => stop.Id, stations.Of);
        GtfsCall[] calls = chosen[0].CallsInLineOrder();
        (GtfsStop, GtfsStop) ends = (stations.Of(calls[0]), stations.Of(calls[^1]));
        var trips = GtfsLineVisits.Read(feed, stationOfStop, ends, askedFor: [.. origin.StopIds, .. destination.StopIds]);
        foreach (string imported in chosen.SelectMany(journey => journey.Trip.LaterTrips.Append(journey.Trip.Id)))
        {
            trips.Remove(imported);
        }

        var leftOut = new GtfsLeftOut(query, calendar, clock, reader) { Routes = routes, OnDemand = finder.OnDemand };
        notes.AddRange(leftOut.Notes(feed, trips, candidates.Unlisted));
    }

    private void NoteMissingDirection(List<GtfsJourney> chosen)
    {
        Direction direction = chosen[0].Direction;
        if (query.BothDirections && chosen.TrueForAll(journey => journey.Direction == direction))
        {
            (string from, string to) = direction == Direction.Up ? (query.To, query.From) : (query.From, query.To);
            notes.Add($"Warning: no train leaves {Spelling.Quote(from)} for {Spelling.Quote(to)} in the window.");
        }
    }

    private string WhyNoTrainLeaves(List<GtfsJourney> onOtherRoutes, GtfsCandidates candidates)
    {
        if (onOtherRoutes.Count > 0)
        {
            return "the trips that do are on other routes, or not on rails. "
                + $"Choose with `Routes`: {GtfsJourney.DescribeRoutes(onOtherRoutes)}.";
        }

        if (!calendar.HasServiceOnTheDate)
        {
            return $"nothing runs on that day. {calendar.DescribeDates()}";
        }

        if (finder.OnDemand.Count > 0)
        {
            return "the trips between them run on demand, and have no times.";
        }

        if (candidates.Trips.Count == 0 && candidates.Undated.Min(StringComparer.Ordinal) is { } undated)
        {
            return $"the service of the trip {Spelling.Quote(undated)} is in neither calendar.txt nor calendar_dates.txt.";
        }

        if (candidates.Trips.Count == 0)
        {
            return $"nothing leaves that stop at those times. Try a wider `Window`. {calendar.DescribeDates()}";
        }

        return "the trips that call at the first do not go on to the second that day. "
            + "If the feed has a stop for each direction, give the station's name.";
    }
}
