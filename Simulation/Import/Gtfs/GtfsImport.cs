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
    ) => Import(path, null, query, infrastructure, cancellation);

    /// <summary>As <see cref="Load"/>, from a zip that has been read.</summary>
    public static ImportedScenario Read(
        InputFile zip,
        GtfsQuery query,
        Infrastructure? infrastructure = null,
        CancellationToken cancellation = default
    ) => Import(zip.Name, zip, query, infrastructure, cancellation);

    private static ImportedScenario Import(
        string path,
        InputFile? content,
        GtfsQuery query,
        Infrastructure? infrastructure,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(query);
        using var feed = new GtfsFeed(path, content, query.Encoding, cancellation);
        var notes = new List<string>();
        var stops = new GtfsStops(feed);
        var stations = new GtfsStations(stops);
        var clock = new GtfsClock(GtfsAgency.ReadTimeZone(feed, notes), query);
        List<GtfsJourney> portions = new GtfsSelection(feed, query, clock, stops, stations).FindJourneys(notes);
        portions = portions.ConvertAll(stations.WithOneCallForEachStay);
        List<GtfsJourney> journeys = new GtfsCoupling(stops).OneForEachTrain(portions, notes);
        stations.JoinFacingPlatforms(journeys);
        var line = new GtfsLine(path, stations, journeys);
        if (clock.ChangesBy(journeys.Max(journey => journey.Arrival)))
        {
            notes.Add("The clocks change in this scenario. Its minutes are those that pass, and its clock is not put right.");
        }

        var timetable = new ImportedTimetable(
            Source: path,
            Name: Title(line, query),
            Start: clock.ClockAt(0),
            Stations: line.Stations,
            Trains: GtfsTrains.Of(journeys, line, clock),
            Notes: [.. notes, .. line.Notes]
        );
        return (infrastructure ?? new Infrastructure()).Build(timetable, Usual);
    }

    private static string Title(GtfsLine line, GtfsQuery query)
    {
        string back = query.BothDirections ? " and back" : "";
        string title = $"{line.Stations[0]} to {line.Stations[^1]}{back}, {GtfsCalendar.Text(query.Date)} {query.WindowText()}";
        return query.HoldUntil is { } hold ? $"{title}, held until {ClockTime.Of(hold.TotalMinutes)}" : title;
    }
}
