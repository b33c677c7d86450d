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
        return feed.InnerZips.Count > 0
            ? ImportInner(feed, query, infrastructure, cancellation)
            : Import(feed, query, infrastructure);
    }

    /// <summary>A publisher may pack a feed of trains with one of buses. The query tells which is meant.</summary>
    private static ImportedScenario ImportInner(
        GtfsFeed outer,
        GtfsQuery query,
        Infrastructure? infrastructure,
        CancellationToken cancellation
    )
    {
        var answers = new List<(string Name, ImportedScenario Imported)>();
        var refusals = new List<string>();
        foreach (string name in outer.InnerZips)
        {
            try
            {
                InputFile zip = outer.ReadInnerZip(name);
                using var feed = new GtfsFeed(zip.Name, zip, query.Encoding, cancellation);
                answers.Add((name, Import(feed, query, infrastructure)));
            }
            catch (InputException refusal)
            {
                refusals.Add($"{Spelling.Quote(name)} is not used: {refusal.Message}");
            }
        }

        if (answers is not [var (only, imported)])
        {
            string names = Spelling.Alternatives(answers.Select(answer => Spelling.Quote(answer.Name)));
            string ofSeveral = $"several of the zips in it have such trains. Unpack it, and give {names}.";
            throw outer.Error(answers.Count > 1 ? ofSeveral : $"no zip in it gives trains.\n{string.Join('\n', refusals)}");
        }

        return new ImportedScenario(imported.Scenario, [$"The feed is {Spelling.Quote(only)}.", .. refusals, .. imported.Notes]);
    }

    private static ImportedScenario Import(GtfsFeed feed, GtfsQuery query, Infrastructure? infrastructure)
    {
        string path = feed.Source;
        var notes = new List<string>();
        var stops = new GtfsStops(feed);
        var stations = new GtfsStations(stops);
        var clock = new GtfsClock(GtfsAgency.ReadTimeZone(feed, notes), query);
        List<GtfsJourney> portions = new GtfsSelection(feed, query, clock, stations, notes).FindJourneys();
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
