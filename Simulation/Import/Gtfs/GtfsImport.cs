using System.Globalization;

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

    /// <summary>Reads a feed from a zip or a folder. The defaults are one track, two platform lines and a headway of three minutes.</summary>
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
        (HashSet<string> from, HashSet<string> to) = (stops.Find(query.From, "`From`"), stops.Find(query.To, "`To`"));
        var calendar = new GtfsCalendar(feed, query.Date);
        HashSet<string> routes = ChosenRoutes(feed, query);
        var trips = new GtfsTrips(feed, query, from, to, calendar);
        (List<GtfsJourney> all, int leaving) = from.Overlaps(to)
            ? throw new InputException("`From` and `To` name the same stop")
            : trips.Find(routes);
        List<GtfsJourney> journeys = all.FindAll(journey => routes.Contains(journey.Route));
        string date = GtfsCalendar.Text(query.Date),
            window = $"{ClockTime.Of(query.Window.Start.TotalMinutes)}-{ClockTime.Of(query.Window.End.TotalMinutes)}";
        if (journeys.Count == 0)
        {
            throw new InputException(
                $"{path}: no train leaves {Spelling.Quote(query.From)} for {Spelling.Quote(query.To)} on {date} in {window}: "
                    + (
                        all.Count > 0
                            ? $"the trips that do are on other routes, or not on rails. Choose with `Routes`: {GtfsJourney.Tally(all)}."
                        : !calendar.HasServiceOnTheDate ? $"nothing runs on that day. {calendar.Dates}"
                        : leaving == 0 ? $"nothing leaves that stop at those times. Try a wider `Window`. {calendar.Dates}"
                        : "the trips that call at the first do not go on to the second that day. If the feed has a stop for each direction, give the station's name."
                    )
            );
        }

        Require.Range(journeys.Count, 1, ScenarioReader.MostTrains, $"{path}: the number of trains in the `Window`");
        List<string> notes =
            query.Routes.Count == 0 && all.Count > journeys.Count
                ? [$"Left out, as not on rails: {GtfsJourney.Tally(all.Except(journeys))}."]
                : [];
        if (trips.Unlisted.Min(StringComparer.Ordinal) is { } unlisted)
        {
            notes.Add(
                $"Left out, as not in trips.txt: {Spelling.Count(trips.Unlisted.Count, "trip")}, such as {Spelling.Quote(unlisted)}."
            );
        }

        var line = new GtfsLine(path, stops, journeys);
        string held = query.HoldUntil is { } hold ? $", held until {ClockTime.Of(hold.TotalMinutes)}" : "";
        double Ready(GtfsJourney journey) => Math.Max(journey.Departure, query.HoldSeconds) - query.Window.Start.TotalSeconds;
        return (infrastructure ?? new()).Build(
            Usual,
            path,
            $"{line.Stations[0]} to {line.Stations[^1]}, {date} {window}{held}",
            query.Window.Start,
            line.Stations,
            journeys.Zip(Ids(journeys), (journey, id) => line.ToTrain(id, journey, Ready(journey))),
            notes.Concat(line.Notes)
        );
    }

    private static HashSet<string> ChosenRoutes(GtfsFeed feed, GtfsQuery query)
    {
        // Trams, metros, railways, funiculars and monorails, in the basic and the extended numbering.
        List<(string[] Names, bool OnRails)> routes =
        [
            .. feed.Rows("routes.txt", "route_id", "route_short_name?", "route_long_name?", "route_type?")
                .Select(row =>
                    (
                        new[] { row.Text(0), row.Text(1), row.Text(2) },
                        row[3].IsEmpty
                            || row.Whole(3)
                                is 0
                                    or 1
                                    or 2
                                    or 5
                                    or 7
                                    or 12
                                    or (>= 100 and < 200)
                                    or (>= 300 and < 700)
                                    or (>= 900 and < 1000)
                                    or 1400
                    )
                ),
        ];
        IEnumerable<string> Named(string wanted) =>
            routes.Exists(route => route.Names[0] == wanted) ? [wanted]
            : routes
                .Where(route => route.Names.Contains(wanted, StringComparer.OrdinalIgnoreCase))
                .Select(route => route.Names[0])
                .ToList()
                is { Count: > 0 } ids
                ? ids
            : throw new InputException(
                $"`Routes`: {feed.Path} has no route {Spelling.Quote(wanted)}{Spelling.Suggest(wanted, routes.SelectMany(route => route.Names).Where(name => name != ""))}"
            );
        return
        [
            .. query.Routes.Count > 0
                ? query.Routes.SelectMany(route => Named(route.Trim()))
                : routes.Where(route => route.OnRails).Select(route => route.Names[0]),
        ];
    }

    /// <summary>The public train number where it is unique, or else the trip's id, and for a repeated trip its time as well.</summary>
    private static IEnumerable<string> Ids(List<GtfsJourney> journeys) =>
        journeys.Select(
            (journey, index) =>
                journey.ShortName != "" && journeys.Count(other => other.ShortName == journey.ShortName) == 1 ? journey.ShortName
                : journeys.Count(other => other.TripId == journey.TripId) == 1 ? journey.TripId
                : $"{journey.TripId} {ClockTime.Of(journey.Departure / 60)}"
                    + (
                        journeys.Take(index).Any(other => (other.TripId, other.Departure) == (journey.TripId, journey.Departure))
                            ? string.Create(CultureInfo.InvariantCulture, $" #{index}")
                            : ""
                    )
        );
}
