namespace QuantumRail.Simulation;

/// <summary>A feed's stops. A station is known by its name, which joins its platforms whether or not the feed gives them a parent.</summary>
internal sealed class GtfsStops
{
    private readonly string source;
    private readonly Dictionary<string, Stop> stops = [];

    public GtfsStops(GtfsFeed feed)
    {
        source = feed.Path;
        foreach (GtfsRow row in feed.Rows("stops.txt", "stop_id", "stop_name?", "parent_station?", "stop_lat?", "stop_lon?"))
        {
            stops[row.Text(0)] = new Stop(
                row.Text(0),
                row[1].IsEmpty ? row.Text(0) : Spelling.Canonical(row.Text(1)),
                row.Text(2),
                row.Degrees(3),
                row.Degrees(4)
            );
        }

        if (stops.Count == 0)
        {
            throw new InputException($"{source}: stops.txt lists no stops");
        }
    }

    /// <summary>The ids of the stops that an id, a parent station's id or a name stands for.</summary>
    public HashSet<string> Find(string wanted, string flag)
    {
        wanted = wanted.Trim();
        string spelt = Spelling.Canonical(wanted);
        HashSet<string> named = stops.ContainsKey(wanted)
            ? [wanted]
            : [.. stops.Values.Where(stop => stop.Name.Equals(spelt, StringComparison.OrdinalIgnoreCase)).Select(stop => stop.Id)];
        if (named.Count == 0)
        {
            IEnumerable<string> names = stops.Values.Select(stop => stop.Name).Distinct();
            IEnumerable<string> nearest = names
                .Where(name => name.Contains(wanted, StringComparison.OrdinalIgnoreCase))
                .Union(Spelling.Nearest(wanted, names))
                .Take(4);
            throw new InputException(
                $"{flag}: {source} has no stop with the id or name {Spelling.Quote(wanted)}. The nearest names are {string.Join(", ", nearest.Select(Spelling.Quote))}."
            );
        }

        return [.. stops.Values.Where(stop => named.Contains(stop.Id) || named.Contains(stop.Parent)).Select(stop => stop.Id)];
    }

    /// <summary>The station that a stop belongs to, or null if the feed does not list the stop.</summary>
    public Stop? StationOf(string id) =>
        stops.GetValueOrDefault(id) is { } stop ? stops.GetValueOrDefault(stop.Parent, stop) : null;

    public sealed record Stop(string Id, string Name, string Parent, double? Latitude, double? Longitude)
    {
        /// <summary>The distance in degrees of latitude, on a flat earth, or null without coordinates.</summary>
        public double? DistanceTo(Stop other) =>
            (Latitude - other.Latitude, Longitude - other.Longitude) is (double north, double east)
                ? double.Hypot(north, east * Math.Cos(double.DegreesToRadians(Latitude!.Value)))
                : null;
    }
}
