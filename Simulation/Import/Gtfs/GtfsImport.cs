namespace QuantumRail.Simulation;

/// <summary>Makes a scenario of the trains of a published timetable.</summary>
public static class GtfsImport
{
    /// <summary>The capacity that is assumed where none is given.</summary>
    public static Infrastructure Usual { get; } = new()
    {
        Tracks = 1,
        Platforms = 2,
        Headway = 3,
    };

    /// <summary>
    /// Reads a feed from a zip or a folder. The defaults are one track, two platform lines and a headway of three minutes.
    /// </summary>
    /// <exception cref="InputException">The feed is damaged, or the query matches nothing. The message says why.</exception>
    public static ImportedScenario Load(
        string path,
        GtfsQuery query,
        Infrastructure? infrastructure = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(query);
        using var feed = new GtfsFeed(path, query.Encoding, cancellation);
        var stops = new GtfsStops(feed);
        (List<GtfsJourney> journeys, List<string> notes) = FindJourneys(feed, stops, query);
        var line = new GtfsLine(path, stops, journeys);
        var timetable = new ImportedTimetable(
            Source: path,
            Name: Title(line, query),
            Start: query.Window.Start,
            Stations: line.Stations,
            Trains: ToTrains(journeys, line, query),
            Notes: [.. notes, .. line.Notes]
        );
        return (infrastructure ?? new Infrastructure()).Build(timetable, Usual);
    }

    /// <summary>The journeys to import, of which there is at least one, and notes on those that are left out.</summary>
    private static (List<GtfsJourney> Journeys, List<string> Notes) FindJourneys(GtfsFeed feed, GtfsStops stops, GtfsQuery query)
    {
        HashSet<string> origin = stops.Find(query.From, nameof(query.From));
        HashSet<string> destination = stops.Find(query.To, nameof(query.To));
        var calendar = new GtfsCalendar(feed, query.Date);
        HashSet<string> routes = GtfsRoutes.Choose(feed, query.Routes);
        if (origin.Overlaps(destination))
        {
            throw new InputException("`From` and `To` name the same stop");
        }

        GtfsCandidates candidates = new GtfsTripReader(feed, query, calendar).Read(origin);
        List<GtfsJourney> all = new GtfsJourneyFinder(query, calendar, origin, destination).Find(candidates.Trips, routes);
        List<GtfsJourney> chosen = all.FindAll(journey => routes.Contains(journey.Trip.Route));
        List<GtfsJourney> onOtherRoutes = all.FindAll(journey => !routes.Contains(journey.Trip.Route));
        if (chosen.Count == 0)
        {
            throw feed.Error(
                $"no train leaves {Spelling.Quote(query.From)} for {Spelling.Quote(query.To)} "
                    + $"on {GtfsCalendar.Text(query.Date)} in {WindowText(query)}: "
                    + WhyNoTrainLeaves(onOtherRoutes, candidates, calendar)
            );
        }

        Require.Range(chosen.Count, 1, ScenarioReader.MostTrains, $"{feed.Source}: the number of trains in the `Window`");
        return (chosen, DescribeLeftOut(query, onOtherRoutes, candidates.Unlisted));
    }

    private static string WhyNoTrainLeaves(List<GtfsJourney> onOtherRoutes, GtfsCandidates candidates, GtfsCalendar calendar)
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

        if (candidates.Trips.Count == 0)
        {
            return $"nothing leaves that stop at those times. Try a wider `Window`. {calendar.DescribeDates()}";
        }

        return "the trips that call at the first do not go on to the second that day. "
            + "If the feed has a stop for each direction, give the station's name.";
    }

    private static List<string> DescribeLeftOut(GtfsQuery query, List<GtfsJourney> onOtherRoutes, HashSet<string> unlisted)
    {
        var notes = new List<string>();
        if (query.Routes.Count == 0 && onOtherRoutes.Count > 0)
        {
            notes.Add($"Left out, as not on rails: {GtfsJourney.DescribeRoutes(onOtherRoutes)}.");
        }

        if (unlisted.Count > 0)
        {
            string example = Spelling.Quote(unlisted.Min(StringComparer.Ordinal)!);
            notes.Add($"Left out, as not in trips.txt: {Spelling.Count(unlisted.Count, "trip")}, such as {example}.");
        }

        return notes;
    }

    private static string WindowText(GtfsQuery query) =>
        $"{ClockTime.Of(query.Window.Start.TotalMinutes)}-{ClockTime.Of(query.Window.End.TotalMinutes)}";

    private static string Title(GtfsLine line, GtfsQuery query)
    {
        string title = $"{line.Stations[0]} to {line.Stations[^1]}, {GtfsCalendar.Text(query.Date)} {WindowText(query)}";
        return query.HoldUntil is { } hold ? $"{title}, held until {ClockTime.Of(hold.TotalMinutes)}" : title;
    }

    private static List<Train> ToTrains(List<GtfsJourney> journeys, GtfsLine line, GtfsQuery query)
    {
        var trains = new List<Train>();
        foreach ((GtfsJourney journey, string id) in journeys.Zip(TrainIds(journeys)))
        {
            trains.Add(line.ToTrain(id, journey, query.SecondsUntilReady(journey.Departure)));
        }

        return trains;
    }

    /// <summary>The public train number where it is unique, or else the trip's id, and for a repeated trip its time.</summary>
    private static IEnumerable<string> TrainIds(List<GtfsJourney> journeys)
    {
        var usesOfShortName = journeys.CountBy(journey => journey.Trip.ShortName).ToDictionary();
        var usesOfTripId = journeys.CountBy(journey => journey.Trip.Id).ToDictionary();
        var idsWithTime = new HashSet<string>();
        foreach ((int index, GtfsJourney journey) in journeys.Index())
        {
            GtfsTrip trip = journey.Trip;
            if (trip.ShortName != "" && usesOfShortName[trip.ShortName] == 1)
            {
                yield return trip.ShortName;
            }
            else if (usesOfTripId[trip.Id] == 1)
            {
                yield return trip.Id;
            }
            else
            {
                // Frequencies that overlap can start one trip twice at the same time.
                string id = $"{trip.Id} {ClockTime.Of(journey.Departure / TimeSpan.SecondsPerMinute)}";
                bool isNew = idsWithTime.Add(id);
                yield return isNew ? id : $"{id} #{index.Text()}";
            }
        }
    }
}
