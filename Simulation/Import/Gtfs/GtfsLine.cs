namespace QuantumRail.Simulation;

/// <summary>The line that some journeys make together: its stations in order, and how far along each lies.</summary>
internal sealed class GtfsLine
{
    /// <summary>Merged stopping patterns that make the line this much longer than any one train's lie on different tracks.</summary>
    private const double Detour = 1.15;

    private readonly string source;
    private readonly GtfsStops stops;
    private readonly Dictionary<string, GtfsStops.Stop> byName = [];
    private readonly bool hasCoordinates;
    private readonly double[] along;

    public GtfsLine(string source, GtfsStops stops, List<GtfsJourney> journeys)
    {
        (this.source, this.stops) = (source, stops);
        List<string[]> patterns = journeys.ConvertAll(Pattern);
        hasCoordinates = byName.Values.All(station => station is { Latitude: not null, Longitude: not null });
        (List<string>? order, (string, string)? guess) = StationOrder.Merge(patterns, Distance);
        string advice = journeys.Exists(journey => journey.Route != journeys[0].Route)
            ? $"Choose with `Routes`: {GtfsJourney.Tally(journeys)}."
            : "They share a route, so try a shorter stretch or a narrower `Window`.";
        if (order is null || patterns.Exists(pattern => pattern[0] != order[0] || pattern[^1] != order[^1]))
        {
            throw new InputException(
                $"{source}: these trips call at their stations in different orders, so they are not on one line. {advice}"
            );
        }

        if (guess is var (one, other) && (!hasCoordinates || Length(order) > Detour * patterns.Max(Length)))
        {
            Notes.Add(
                $"Warning: these trips seem to take different physical routes (none calls at both {one} and {other}), "
                    + $"and are laid on one line all the same. {advice}"
            );
        }

        if (!hasCoordinates && journeys.Exists(journey => journey.Calls.Count(call => call.Arrival is not null) < order.Count))
        {
            Notes.Add("Not every station has valid coordinates, so passing times are spread evenly over the sections.");
        }

        if (order.Find(name => name != byName[name].Name) is { } again)
        {
            Notes.Add($"Where a trip calls at a name again, that is a station of its own, such as {Spelling.Quote(again)}.");
        }

        (Stations, along) = (order, [.. order.Select((_, count) => Length(order.Take(count + 1)))]);
    }

    public List<string> Stations { get; }

    public List<string> Notes { get; } = [];

    /// <summary>A station without a time, because the train passes it or the feed leaves it blank, is reached in proportion to distance.</summary>
    public Train ToTrain(string id, GtfsJourney journey, double ready)
    {
        IEnumerable<int> places = Pattern(journey).Select(station => Stations.IndexOf(station));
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

    /// <summary>The stations of a journey's calls. A name that comes again, on a loop or in another town, is numbered.</summary>
    private string[] Pattern(GtfsJourney journey)
    {
        HashSet<string> passed = [];
        return Array.ConvertAll(journey.Calls, call =>
        {
            GtfsStops.Stop station = Station(call);
            string name = station.Name;
            for (int visit = 2; !passed.Add(name); visit++)
            {
                name = $"{station.Name} ({visit.Text()})";
            }

            byName.TryAdd(name, station);
            return name;
        });
    }

    private GtfsStops.Stop Station(GtfsCall call)
    {
        GtfsStops.Stop station = stops.StationOf(call.Stop)
            ?? throw new InputException($"{call.Place}: stop {Spelling.Quote(call.Stop)} is not in stops.txt");
        return station.Name.Contains('\uFFFD')
            ? throw new InputException($"{source}: stops.txt is not UTF-8. Name its encoding with `Encoding`.")
            : station;
    }

    /// <summary>Without coordinates, all sections count as equally long.</summary>
    private double Distance(string a, string b) => hasCoordinates ? Math.Max(1e-6, byName[a].DistanceTo(byName[b])!.Value) : 1;

    private double Length(IEnumerable<string> stations) => stations.Zip(stations.Skip(1), Distance).Sum();
}
