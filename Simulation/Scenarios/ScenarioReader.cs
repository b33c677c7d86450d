using System.Collections.Immutable;
using System.Text.Json;

namespace QuantumRail.Simulation;

/// <summary>Reads and checks the scenario format.</summary>
internal static class ScenarioReader
{
    public const int MostTrains = 2000;
    public const int MostStations = 200;
    public const int MostTracks = 16;

    /// <summary>The limit on every time, weight and penalty. It keeps all sums far from overflow.</summary>
    public const double Largest = 1e6;

    private const int DefaultTracks = 2;
    private const int DefaultPlatforms = 3;

    public static Scenario Read(JsonPlace root)
    {
        root.WithKeys(
            "format",
            "name",
            "start",
            "stations",
            "tracks",
            "platforms",
            "sharedPlatforms",
            "headway",
            "weights",
            "penalties",
            "trains"
        );
        ImmutableArray<string> stations = ReadStations(root.Required("stations"));
        int sections = stations.Length - 1;
        return new Scenario
        {
            Name = root.Optional("name")?.Text(),
            Start = root.Optional("start") is { } start ? ReadClock(start) : TimeSpan.FromHours(8),
            Stations = stations,
            Tracks = root.Optional("tracks") is { } tracks
                ? EachSection(tracks, sections, "the line", place => place.Integer(1, MostTracks))
                : [.. Enumerable.Repeat(DefaultTracks, sections)],
            Platforms = ReadPlatforms(root.Optional("platforms"), stations),
            SharedPlatforms = root.Optional("sharedPlatforms")?.Boolean() ?? false,
            Headway = Amount(root, "headway"),
            Weights = ReadWeights(root.Optional("weights")),
            Penalties = ReadPenalties(root.Optional("penalties")),
            Trains = ReadTrains(root.Required("trains"), stations),
        };
    }

    private static double? Amount(JsonPlace? parent, string key) => parent?.Optional(key)?.Number(0, Largest);

    private static ImmutableArray<string> ReadStations(JsonPlace list)
    {
        var stations = new List<string>();
        foreach (JsonPlace item in list.Items(MostStations, "station"))
        {
            string name = item.Name();
            stations.Add(stations.Contains(name) ? throw item.Error($"station {Spelling.Quote(name)} is listed twice") : name);
        }

        return stations.Count >= 2 ? [.. stations] : throw list.Error("a line needs at least two stations");
    }

    private static TimeSpan ReadClock(JsonPlace place) =>
        ClockTime.Parse(place.Text()) is { TotalHours: < 48 } time
            ? time
            : throw place.Error($"{Spelling.Quote(place.Text())} is not a clock time such as \"08:00\"");

    private static ImmutableArray<T> EachSection<T>(JsonPlace place, int sections, string owner, Func<JsonPlace, T> read)
    {
        if (place.Kind != JsonValueKind.Array)
        {
            return [.. Enumerable.Repeat(read(place), sections)];
        }

        return place.Length() == sections
            ? [.. place.Items(sections, "section").Select(read)]
            : throw place.Error(
                $"{Spelling.Count(place.Length(), "value")}, but {owner} has {Spelling.Count(sections, "section")}"
            );
    }

    private static ImmutableArray<int> ReadPlatforms(JsonPlace? place, ImmutableArray<string> stations)
    {
        if (place is not { Kind: JsonValueKind.Object } map)
        {
            return [.. Enumerable.Repeat(place?.Integer(0, (int)Largest) ?? DefaultPlatforms, stations.Length)];
        }

        int[] platforms = [.. Enumerable.Repeat(DefaultPlatforms, stations.Length)];
        foreach ((string name, JsonPlace count) in map.Members())
        {
            platforms[FindStation(name, map, stations)] = count.Integer(0, (int)Largest);
        }

        return [.. platforms];
    }

    private static CostWeights ReadWeights(JsonPlace? place)
    {
        place?.WithKeys("trackChange", "fluctuation", "platform");
        var usual = new CostWeights();
        return new CostWeights(
            Amount(place, "trackChange") ?? usual.TrackChange,
            Amount(place, "fluctuation") ?? usual.Fluctuation,
            Amount(place, "platform") ?? usual.Platform
        );
    }

    private static Penalties ReadPenalties(JsonPlace? place)
    {
        place?.WithKeys("order", "track", "switch", "congestion");
        var usual = new Penalties();
        return new Penalties(
            Amount(place, "order") ?? usual.Order,
            Amount(place, "track") ?? usual.Track,
            Amount(place, "switch") ?? usual.Switch,
            Amount(place, "congestion") ?? usual.Congestion
        );
    }

    private static ImmutableArray<Train> ReadTrains(JsonPlace list, ImmutableArray<string> stations)
    {
        var trains = new List<Train>();
        var indexOfId = new Dictionary<string, int>();
        foreach (JsonPlace item in list.Items(MostTrains, "train"))
        {
            Train train = ReadTrain(item, stations);
            if (!indexOfId.TryAdd(train.Id, trains.Count))
            {
                throw item.Required("id")
                    .Error($"duplicate id {Spelling.Quote(train.Id)}: trains[{indexOfId[train.Id]}] has it too");
            }

            trains.Add(train);
        }

        return trains.Count > 0 ? [.. trains] : throw list.Error("there are no trains: a scenario needs at least one");
    }

    private static Train ReadTrain(JsonPlace place, ImmutableArray<string> stations)
    {
        place.WithKeys("id", "from", "to", "run", "dwell", "ready", "weight");
        int Station(string key) => FindStation(place.Required(key).Name(), place.Required(key), stations);
        var route = new Train(place.Required("id").Name(), Station("from"), Station("to"));
        if (route.Legs == 0)
        {
            throw place.Required("to").Error($"train {route.Id} starts and ends at {Spelling.Quote(stations[route.From])}");
        }

        return new Train(route.Id, route.From, route.To)
        {
            Run = EachSection(place.Required("run"), route.Legs, $"train {route.Id}'s route", time => time.Number(0, Largest)),
            Dwell = ReadDwell(place.Optional("dwell"), route, stations),
            Ready = Amount(place, "ready") ?? 0,
            Weight = Amount(place, "weight") ?? 1,
        };
    }

    private static ImmutableArray<double> ReadDwell(JsonPlace? place, Train route, ImmutableArray<string> stations)
    {
        var dwell = new double[route.Legs];
        if (place is not { } map)
        {
            return [.. dwell];
        }

        List<string> stops = [.. Enumerable.Range(0, route.Legs + 1).Select(leg => stations[route.Station(leg)])];
        foreach ((string name, JsonPlace time) in map.Members())
        {
            int stop = stops.IndexOf(name);
            if (stop < 0)
            {
                throw map.Error($"no station {Spelling.Quote(name)} on train {route.Id}'s route{Spelling.Suggest(name, stops)}");
            }

            double minutes = time.Number(0, Largest);
            if (stop > 0 && stop < route.Legs)
            {
                dwell[stop - 1] = minutes;
            }
            else if (minutes > 0)
            {
                throw time.Error(
                    stop == 0
                        ? $"train {route.Id} starts here, and a dwell belongs to a stop on the way. Use \"ready\" to start later."
                        : $"train {route.Id} ends here, and a dwell belongs to a stop on the way"
                );
            }
        }

        return [.. dwell];
    }

    private static int FindStation(string name, JsonPlace place, ImmutableArray<string> stations) =>
        stations.IndexOf(name) is var index and >= 0
            ? index
            : throw place.Error($"no station {Spelling.Quote(name)} on the line{Spelling.Suggest(name, stations)}");
}
