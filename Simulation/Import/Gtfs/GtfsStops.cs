namespace QuantumRail.Simulation;

/// <summary>
/// A feed's stops. A station is known by its name, which joins its platforms whether or not the feed gives them a parent.
/// </summary>
internal sealed class GtfsStops
{
    private const int MostSuggestions = 4;

    /// <summary>What a decoder puts for bytes that are not of its encoding.</summary>
    private const char ReplacementCharacter = '\uFFFD';

    private readonly GtfsFeed feed;
    private readonly Dictionary<string, GtfsStop> stopsById = [];

    public GtfsStops(GtfsFeed feed)
    {
        this.feed = feed;
        using GtfsTable table = feed.Open("stops.txt");
        GtfsColumn stopId = table.Required("stop_id");
        GtfsColumn stopName = table.Optional("stop_name");
        GtfsColumn parent = table.Optional("parent_station");
        GtfsColumn latitude = table.Optional("stop_lat");
        GtfsColumn longitude = table.Optional("stop_lon");
        while (table.ReadRow())
        {
            string id = stopId.Text();
            string name = stopName.IsBlank ? id : Spelling.Canonical(stopName.Text());
            stopsById[id] = new GtfsStop(id, name, parent.Text(), latitude.OptionalDegrees(), longitude.OptionalDegrees());
        }

        if (stopsById.Count == 0)
        {
            throw feed.Error("stops.txt lists no stops");
        }
    }

    /// <summary>The ids of the stops that an id, a parent station's id or a name stands for.</summary>
    /// <param name="idOrName">What the user gave.</param>
    /// <param name="option">The option that it was given in.</param>
    public HashSet<string> Find(string idOrName, string option)
    {
        string wanted = idOrName.Trim();
        HashSet<string> matches = stopsById.ContainsKey(wanted) ? [wanted] : IdsNamed(Spelling.Canonical(wanted));
        if (matches.Count == 0)
        {
            throw new InputException(
                $"`{option}`: {feed.Source} has no stop with the id or name {Spelling.Quote(wanted)}. "
                    + $"The nearest names are {string.Join(", ", NearestNames(wanted).Select(Spelling.Quote))}."
            );
        }

        IEnumerable<GtfsStop> platforms = stopsById.Values.Where(stop => matches.Contains(stop.Parent));
        return [.. matches, .. platforms.Select(stop => stop.Id)];
    }

    /// <summary>The station at which a call is made: its stop's parent, or the stop itself if it has none.</summary>
    public GtfsStop StationOf(GtfsCall call)
    {
        if (!stopsById.TryGetValue(call.Stop, out GtfsStop? stop))
        {
            throw call.Error($"stop {Spelling.Quote(call.Stop)} is not in stops.txt");
        }

        GtfsStop station = stopsById.GetValueOrDefault(stop.Parent, stop);
        if (station.Name.Contains(ReplacementCharacter))
        {
            throw feed.Error("stops.txt is not UTF-8. Name its encoding with `Encoding`.");
        }

        return station;
    }

    private HashSet<string> IdsNamed(string name) =>
        [.. stopsById.Values.Where(stop => stop.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(stop => stop.Id)];

    /// <summary>The names that contain the text, and then those nearest in spelling.</summary>
    private IEnumerable<string> NearestNames(string wanted)
    {
        string[] names = [.. stopsById.Values.Select(stop => stop.Name).Distinct()];
        IEnumerable<string> containing = names.Where(name => name.Contains(wanted, StringComparison.OrdinalIgnoreCase));
        return containing.Union(Spelling.Nearest(wanted, names)).Take(MostSuggestions);
    }
}
