namespace QuantumRail.Simulation;

/// <summary>The line that some journeys make together: its stations in order, and how far along each lies.</summary>
internal sealed class GtfsLine
{
    /// <summary>Merged stopping patterns that make the line this much longer than any train's lie on different tracks.</summary>
    private const double LongestDetour = 1.15;

    /// <summary>In degrees, some 10 cm. It keeps two stations with the same coordinates apart.</summary>
    private const double ShortestSection = 1e-6;

    /// <summary>Passing times are multiples of this many seconds, which is a round 0.05 minutes.</summary>
    private const int PassingTimeStep = 3;

    /// <summary>Enough to hold any second, and few enough to keep the noise of division out of a file.</summary>
    private const int MinuteDecimals = 10;

    private readonly GtfsStops stops;
    private readonly Dictionary<string, GtfsStop> stationsByName = [];
    private readonly bool hasCoordinates;

    /// <summary>Each station's distance from the first.</summary>
    private readonly double[] positions;

    public GtfsLine(string source, GtfsStops stops, List<GtfsJourney> journeys)
    {
        this.stops = stops;
        foreach ((string name, GtfsStop station) in journeys.SelectMany(NameStations))
        {
            stationsByName.TryAdd(name, station);
        }

        hasCoordinates = stationsByName.Values.All(station => station.HasCoordinates);
        List<string[]> patterns = journeys.ConvertAll(StoppingPattern);
        var order = StationOrder.Merge(patterns, Distance);
        if (order is null || !patterns.TrueForAll(pattern => HasSameEnds(pattern, order.Stations)))
        {
            throw new InputException(
                $"{source}: these trips call at their stations in different orders, so they are not on one line. "
                    + HowToNarrowDown(journeys)
            );
        }

        Stations = order.Stations;
        positions = Positions(Stations);
        NoteDifferentRoutes(order, patterns, journeys);
        NoteEvenSpacing(journeys);
        NoteRepeatedNames();
    }

    public List<string> Stations { get; }

    /// <summary>What was guessed, in sentences for the user.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>A journey as a train over the whole line.</summary>
    public Train ToTrain(string id, GtfsJourney journey, double readySeconds)
    {
        int sections = Stations.Count - 1;
        var run = new double[sections];
        var dwell = new double[sections];
        List<TimedCall> calls = TimedCalls(journey);
        foreach ((TimedCall from, TimedCall to) in calls.Zip(calls.Skip(1)))
        {
            for (int section = from.Station; section < to.Station; section++)
            {
                run[section] = Minutes(SecondsToReach(section + 1, from, to) - SecondsToReach(section, from, to));
            }

            bool isDestination = to.Station == sections;
            if (!isDestination)
            {
                dwell[to.Station - 1] = Minutes(to.Times.Departure - to.Times.Arrival);
            }
        }

        return new Train(id, from: 0, to: sections)
        {
            Run = [.. run],
            Dwell = [.. dwell],
            Ready = Minutes(readySeconds),
        };
    }

    private static double Minutes(double seconds) => Math.Round(seconds / TimeSpan.SecondsPerMinute, MinuteDecimals);

    private static bool HasSameEnds(string[] pattern, List<string> line) => pattern[0] == line[0] && pattern[^1] == line[^1];

    private static string HowToNarrowDown(List<GtfsJourney> journeys)
    {
        bool shareRoute = journeys.TrueForAll(journey => journey.Trip.Route == journeys[0].Trip.Route);
        return shareRoute
            ? "They share a route, so try a shorter stretch or a narrower `Window`."
            : $"Choose with `Routes`: {GtfsJourney.DescribeRoutes(journeys)}.";
    }

    /// <summary>The stations of a journey's calls. A name that comes again, on a loop or in another town, is numbered.</summary>
    private IEnumerable<(string Name, GtfsStop Station)> NameStations(GtfsJourney journey)
    {
        var used = new HashSet<string>();
        foreach (GtfsCall call in journey.Calls)
        {
            GtfsStop station = stops.StationOf(call);
            string name = station.Name;
            for (int visit = 2; used.Contains(name); visit++)
            {
                name = $"{station.Name} ({visit.Text()})";
            }

            used.Add(name);
            yield return (name, station);
        }
    }

    private string[] StoppingPattern(GtfsJourney journey) => [.. NameStations(journey).Select(station => station.Name)];

    private List<TimedCall> TimedCalls(GtfsJourney journey)
    {
        var timed = new List<TimedCall>();
        foreach ((string station, GtfsCall call) in StoppingPattern(journey).Zip(journey.Calls))
        {
            if (call.Times is { } times)
            {
                timed.Add(new TimedCall(Stations.IndexOf(station), times));
            }
        }

        return timed;
    }

    /// <summary>
    /// The time from leaving one timed call to reaching a station on the way to the next. A station without a time, because the
    /// train passes it or the feed leaves it blank, is reached in proportion to distance.
    /// </summary>
    private double SecondsToReach(int station, TimedCall from, TimedCall to)
    {
        double wholeTime = to.Times.Arrival - from.Times.Departure;
        if (station == to.Station)
        {
            return wholeTime;
        }

        double distance = positions[station] - positions[from.Station];
        double wholeDistance = positions[to.Station] - positions[from.Station];
        double time = wholeTime * distance / wholeDistance;
        return Math.Min(wholeTime, PassingTimeStep * Math.Round(time / PassingTimeStep));
    }

    /// <summary>Without coordinates, all sections count as equally long.</summary>
    private double Distance(string one, string other)
    {
        if (!hasCoordinates)
        {
            return 1;
        }

        return Math.Max(ShortestSection, stationsByName[one].DistanceTo(stationsByName[other]));
    }

    private double[] Positions(IReadOnlyList<string> stations)
    {
        var distances = new double[stations.Count];
        for (int index = 1; index < stations.Count; index++)
        {
            distances[index] = distances[index - 1] + Distance(stations[index - 1], stations[index]);
        }

        return distances;
    }

    private double Length(IReadOnlyList<string> stations) => Positions(stations)[^1];

    private void NoteDifferentRoutes(StationOrder order, List<string[]> patterns, List<GtfsJourney> journeys)
    {
        if (order.Undecided is not (string one, string other))
        {
            return;
        }

        bool seemsOneRoute = hasCoordinates && Length(Stations) <= LongestDetour * patterns.Max(Length);
        if (!seemsOneRoute)
        {
            Notes.Add(
                $"Warning: these trips seem to take different physical routes (none calls at both {one} and {other}), "
                    + $"and are laid on one line all the same. {HowToNarrowDown(journeys)}"
            );
        }
    }

    private void NoteEvenSpacing(List<GtfsJourney> journeys)
    {
        bool LacksTimes(GtfsJourney journey) => journey.Calls.Count(call => call.Times is not null) < Stations.Count;
        if (!hasCoordinates && journeys.Exists(LacksTimes))
        {
            Notes.Add("Not every station has valid coordinates, so passing times are spread evenly over the sections.");
        }
    }

    private void NoteRepeatedNames()
    {
        string? numbered = Stations.Find(name => name != stationsByName[name].Name);
        if (numbered is not null)
        {
            Notes.Add($"Where a trip calls at a name again, that is a station of its own, such as {Spelling.Quote(numbered)}.");
        }
    }

    /// <summary>A call with times, at an index into <see cref="Stations"/>.</summary>
    private readonly record struct TimedCall(int Station, GtfsTimes Times);
}
