namespace QuantumRail.Simulation;

/// <summary>Chooses among the routes of <c>routes.txt</c>.</summary>
internal static class GtfsRoutes
{
    /// <summary>The values of <c>route_type</c> that run on rails, in the basic and in the extended numbering.</summary>
    private static readonly (int First, int Last)[] RailTypes =
    [
        (0, 2), // tram, metro, railway
        (5, 5), // cable tram
        (7, 7), // funicular
        (10, 10), // commuter railway, as Google numbers it
        (12, 12), // monorail
        (100, 199), // railway
        (300, 699), // suburban railway, urban railway, metro, underground
        (900, 999), // tram
        (1400, 1499), // funicular
    ];

    /// <summary>The ids of the routes with the given ids or names. With none given, of all that run on rails.</summary>
    public static HashSet<string> Choose(GtfsFeed feed, IReadOnlyList<string> wanted)
    {
        List<Route> routes = Read(feed);
        if (wanted.Count == 0)
        {
            return [.. routes.Where(route => route.IsOnRails).Select(route => route.Id)];
        }

        return [.. wanted.SelectMany(name => Find(routes, name.Trim(), feed.Source))];
    }

    /// <summary>The busiest routes by their ids, each with its number of trips, and then the rest together.</summary>
    public static string Describe(IEnumerable<string> routeOfEachTrip, int most)
    {
        KeyValuePair<string, int>[] counts = [.. routeOfEachTrip.CountBy(route => route).OrderByDescending(route => route.Value)];
        IEnumerable<string> named = counts.Take(most).Select(route => $"{route.Key} ({Spelling.Count(route.Value, "trip")})");
        int rest = counts.Skip(most).Sum(route => route.Value);
        return string.Join(", ", rest == 0 ? named : named.Append($"others ({Spelling.Count(rest, "trip")})"));
    }

    private static List<Route> Read(GtfsFeed feed)
    {
        using GtfsTable table = feed.Open("routes.txt");
        GtfsColumn id = table.Required("route_id");
        GtfsColumn shortName = table.Optional("route_short_name");
        GtfsColumn longName = table.Optional("route_long_name");
        GtfsColumn type = table.Optional("route_type");
        var routes = new List<Route>();
        while (table.ReadRow())
        {
            bool isOnRails = type.IsBlank || IsRailType(type.Integer());
            routes.Add(new Route(id.Text(), shortName.OneLine(), longName.OneLine(), isOnRails));
        }

        return routes;
    }

    private static bool IsRailType(long type) => RailTypes.Any(range => type >= range.First && type <= range.Last);

    /// <summary>An exact id names one route. Anything else names every route that has it as a name, in either case.</summary>
    private static List<string> Find(List<Route> routes, string wanted, string source)
    {
        if (routes.Exists(route => route.Id == wanted))
        {
            return [wanted];
        }

        List<Route> named = routes.FindAll(route => route.Names.Contains(wanted, StringComparer.OrdinalIgnoreCase));
        if (named.Count == 0)
        {
            IEnumerable<string> known = routes.SelectMany(route => route.Names).Where(name => name != "");
            string suggestion = Spelling.Suggest(wanted, known);
            throw new InputException($"`Routes`: {source} has no route {Spelling.Quote(wanted)}{suggestion}");
        }

        return named.ConvertAll(route => route.Id);
    }

    private sealed record Route(string Id, string ShortName, string LongName, bool IsOnRails)
    {
        public string[] Names => [Id, ShortName, LongName];
    }
}
