using System.Globalization;

namespace QuantumRail.Simulation;

/// <summary>The trains to take from a GTFS feed.</summary>
/// <param name="From">The origin: a stop's id, a parent station's id, or a name.</param>
/// <param name="To">The destination, likewise.</param>
/// <param name="Date">The day on which they leave.</param>
public sealed record GtfsQuery(string From, string To, DateOnly Date)
{
    /// <summary>They leave the origin from Start up to but not including End. An End before Start is on the next day. The default is the whole day.</summary>
    public (TimeSpan Start, TimeSpan End) Window
    {
        get;
        init =>
            field = (
                Hours(value.Start, "window"),
                Hours(value.End < value.Start ? value.End + TimeSpan.FromDays(1) : value.End, "window")
            );
    } = (TimeSpan.Zero, TimeSpan.FromDays(1));

    /// <summary>The ids or names of the routes to keep. If empty, every route that runs on rails.</summary>
    public IReadOnlyList<string> Routes { get; init; } = [];

    /// <summary>If set, the origin is blocked until this time, and every train due before it is ready then.</summary>
    public TimeSpan? HoldUntil
    {
        get;
        init => field = value is { } time ? Hours(time, "hold-until") : null;
    }

    /// <summary>The feed's text encoding, if it is not the UTF-8 that the reference asks for.</summary>
    public string? Encoding { get; init; }

    /// <summary>The end of the hold in seconds. In a window that runs past midnight, a time before its start is on the next day.</summary>
    internal double HoldSeconds =>
        HoldUntil is { } hold
            ? (hold < Window.Start && Window.End.TotalDays > 1 ? hold + TimeSpan.FromDays(1) : hold).TotalSeconds
            : 0;

    private static TimeSpan Hours(TimeSpan time, string name) =>
        time is { Ticks: >= 0, TotalHours: < 48 } ? time : throw new InputException($"--{name}: times run from 00:00 to 47:59");
}

/// <summary>Makes a scenario of the trains of a published timetable.</summary>
public static class GtfsImport
{
    /// <summary>Merged stopping patterns that make the line this much longer than any one train's lie on different tracks.</summary>
    private const double Detour = 1.15;

    private static readonly Infrastructure Usual = new()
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
        (HashSet<string> from, HashSet<string> to) = (stops.Find(query.From, "--from"), stops.Find(query.To, "--to"));
        var calendar = new GtfsCalendar(feed, query.Date);
        (List<GtfsJourney> all, int leaving) = from.Overlaps(to)
            ? throw new InputException("--from and --to name the same stop")
            : new GtfsTrips(feed, query, from, to, calendar).Find();
        HashSet<string> routes = ChosenRoutes(feed, query);
        List<GtfsJourney> journeys = all.FindAll(journey => routes.Contains(journey.Route));
        string date = GtfsCalendar.Text(query.Date),
            window = $"{ClockTime.Of(query.Window.Start.TotalMinutes)}-{ClockTime.Of(query.Window.End.TotalMinutes)}";
        if (journeys.Count == 0)
        {
            throw new InputException(
                $"{path}: no train leaves {Spelling.Quote(query.From)} for {Spelling.Quote(query.To)} on {date} in {window}: "
                    + (
                        all.Count > 0
                            ? $"the trips that do are on other routes, or not on rails. Choose with --route: {Tally(all)}."
                        : !calendar.HasServiceOnTheDate ? $"nothing runs on that day. {calendar.Dates}"
                        : leaving == 0 ? $"nothing leaves that stop at those times. Try a wider --window. {calendar.Dates}"
                        : "the trips that call at the first do not go on to the second that day. If the feed has a stop for each direction, give the station's name."
                    )
            );
        }

        Require.Range(journeys.Count, 1, ScenarioReader.MostTrains, $"{path}: the number of trains in the --window");
        List<string> notes =
            query.Routes.Count == 0 && all.Count > journeys.Count
                ? [$"Left out, as not on rails: {Tally(all.Except(journeys))}."]
                : [];
        var stations = new Dictionary<string, GtfsStops.Stop>();
        string Station(GtfsCall call)
        {
            GtfsStops.Stop station = stops.StationOf(call.Stop)
                ?? throw new InputException($"{call.Place}: stop {Spelling.Quote(call.Stop)} is not in stops.txt");
            stations.TryAdd(station.Name, station);
            return station.Name.Contains('\uFFFD')
                ? throw new InputException($"{path}: stops.txt is not UTF-8. Name its encoding with --encoding.")
                : station.Name;
        }

        List<string[]> patterns = journeys.ConvertAll(journey => Array.ConvertAll(journey.Calls, Station));
        bool mapped = stations.Values.All(station => station.DistanceTo(station) is not null);
        double Distance(string a, string b) => mapped ? Math.Max(1e-6, stations[a].DistanceTo(stations[b])!.Value) : 1;
        double Length(IEnumerable<string> some) => some.Zip(some.Skip(1), Distance).Sum();
        (List<string>? line, (string, string)? guess) = StationOrder.Merge(patterns, Distance);
        if (line is null || patterns.Exists(pattern => pattern[0] != line[0] || pattern[^1] != line[^1]))
        {
            throw new InputException(
                $"{path}: these trips call at their stations in different orders, or at one twice, so they are not on one line. Choose with --route: {Tally(journeys)}."
            );
        }

        if (guess is var (one, other) && (!mapped || Length(line) > Detour * patterns.Max(Length)))
        {
            notes.Add(
                $"Warning: these trips seem to take different physical routes (none calls at both {one} and {other}), and are laid on one line all the same. "
                    + $"Choose one with --route: {Tally(journeys)}."
            );
        }

        double[] along = [.. line.Select((_, count) => Length(line.Take(count + 1)))];
        (double start, double hold) = (query.Window.Start.TotalSeconds, query.HoldSeconds);
        return (infrastructure ?? new()).Build(
            Usual,
            path,
            $"{line[0]} to {line[^1]}, {date} {window}{(query.HoldUntil is { } held ? $", held until {ClockTime.Of(held.TotalMinutes)}" : "")}",
            query.Window.Start,
            line,
            journeys
                .Zip(patterns, Ids(journeys))
                .Select(each =>
                    ToTrain(
                        each.Third,
                        each.First,
                        [.. each.Second.Select(name => line.IndexOf(name))],
                        along,
                        Math.Max(each.First.Departure, hold) - start
                    )
                ),
            notes
        );
    }

    private static string Tally(IEnumerable<GtfsJourney> journeys) =>
        string.Join(
            ", ",
            journeys
                .CountBy(journey => journey.Route)
                .OrderByDescending(route => route.Value)
                .Select(route => $"{route.Key} ({Spelling.Count(route.Value, "trip")})")
        );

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
                $"--route: {feed.Path} has no route {Spelling.Quote(wanted)}{Spelling.Suggest(wanted, routes.SelectMany(route => route.Names).Where(name => name != ""))}"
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

    /// <summary>A station without a time, because the train passes it or the feed leaves it blank, is reached in proportion to distance.</summary>
    private static Train ToTrain(string id, GtfsJourney journey, int[] places, double[] along, double ready)
    {
        static double Minutes(double seconds) => Math.Round(seconds / 60, 10);
        (int Place, GtfsCall Call)[] timed = [.. places.Zip(journey.Calls).Where(call => call.Second.Arrival is not null)];
        double[] run = new double[along.Length - 1],
            dwell = new double[along.Length - 1];
        foreach (((int first, GtfsCall leaving), (int last, GtfsCall reaching)) in timed.Zip(timed.Skip(1)))
        {
            // Passing times fall on multiples of three seconds, which are round in minutes.
            double whole = reaching.Arrival!.Value - leaving.Departure!.Value;
            double Passing(int place) =>
                place == last
                    ? whole
                    : Math.Min(whole, 3 * Math.Round(whole * (along[place] - along[first]) / (along[last] - along[first]) / 3));
            for (int place = first; place < last; place++)
            {
                run[place] = Minutes(Passing(place + 1) - Passing(place));
            }

            dwell[last - 1] = last == run.Length ? 0 : Minutes(reaching.Departure!.Value - reaching.Arrival.Value);
        }

        return new Train(id, 0, run.Length)
        {
            Run = [.. run],
            Dwell = [.. dwell],
            Ready = Minutes(ready),
        };
    }
}
