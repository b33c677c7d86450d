using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace QuantumRail.Simulation;

/// <summary>
/// The decision: one priority order for the whole line, and each train's track in each section. Immutable. It is checked
/// against a scenario when the two are used together.
/// </summary>
public sealed class Scheme
{
    /// <summary>Creates a scheme.</summary>
    /// <param name="order">All train ids, highest priority first.</param>
    /// <param name="tracks">For each train id, its tracks in travel order, counted from 1.</param>
    public Scheme(IEnumerable<string> order, IEnumerable<KeyValuePair<string, int[]>> tracks)
    {
        ArgumentNullException.ThrowIfNull(order);
        ArgumentNullException.ThrowIfNull(tracks);
        Order = [.. order];
        Tracks = tracks.ToDictionary(train => train.Key, train => train.Value.ToImmutableArray()).AsReadOnly();
    }

    /// <summary>All train ids, highest priority first.</summary>
    public ImmutableArray<string> Order { get; }

    /// <summary>For each train id, its tracks in travel order, counted from 1.</summary>
    public IReadOnlyDictionary<string, ImmutableArray<int>> Tracks { get; }

    /// <summary>What errors call this scheme.</summary>
    internal string Source { get; private init; } = "scheme";

    /// <summary>Reads a scheme file, or the scheme in a result file.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a scheme.</exception>
    public static Scheme Load(string path) => Parse(TextFile.Read(path), path);

    /// <summary>Reads a scheme from JSON text. Errors name <paramref name="source"/> as the file.</summary>
    /// <exception cref="InputException">The text is not a scheme.</exception>
    public static Scheme Parse(string json, string source = "scheme") => JsonFile.Read(json, source, root => Read(root, source));

    /// <summary>The text of a scheme file.</summary>
    public string ToJson() => JsonFile.Write(ToJsonObject());

    internal JsonObject ToJsonObject()
    {
        var tracksById = new JsonObject();
        foreach ((string id, ImmutableArray<int> tracks) in Tracks)
        {
            tracksById[id] = JsonFile.List(tracks);
        }

        return new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["order"] = JsonFile.List(Order),
            ["tracks"] = tracksById,
        };
    }

    /// <summary>Joins schemes for separate sets of trains, in the order given.</summary>
    internal static Scheme Join(IReadOnlyCollection<Scheme> parts)
    {
        IEnumerable<string> order = parts.SelectMany(part => part.Order);
        var tracks = parts.SelectMany(part => part.Tracks).ToDictionary(train => train.Key, train => train.Value.ToArray());
        return new Scheme(order, tracks);
    }

    /// <summary>The part of this scheme that concerns the trains of <paramref name="scenario"/>.</summary>
    internal Scheme For(Scenario scenario)
    {
        var ids = scenario.Trains.Select(train => train.Id).ToHashSet();
        var tracks = ids.Where(Tracks.ContainsKey).ToDictionary(id => id, id => Tracks[id].ToArray());
        return new Scheme(Order.Where(ids.Contains), tracks) { Source = Source };
    }

    /// <summary>Throws unless the scheme orders exactly the scenario's trains and gives each a track that exists.</summary>
    internal void Check(Scenario scenario)
    {
        var ids = scenario.Trains.Select(train => train.Id).ToHashSet();
        HashSet<string> ordered = CheckOrder(ids);
        string? unknownId = Tracks.Keys.FirstOrDefault(id => !ids.Contains(id));
        if (unknownId is not null)
        {
            throw UnknownTrain("tracks", unknownId, ids);
        }

        foreach (Train train in scenario.Trains)
        {
            if (!ordered.Contains(train.Id))
            {
                throw Error("order", $"train {train.Id} is missing");
            }

            CheckTracks(scenario, train);
        }
    }

    private static Scheme Read(JsonPlace root, string source)
    {
        // A result file has its scheme under a key.
        JsonPlace scheme = root.Optional("scheme") ?? root;
        scheme.WithKeys("format", "order", "tracks");
        string[] order = [.. scheme.Required("order").Items(ScenarioReader.MostTrains, "train").Select(id => id.Name())];
        var tracks = scheme.Required("tracks").Members().ToDictionary(train => train.Key, train => ReadTracks(train.Value));
        return new Scheme(order, tracks) { Source = source };
    }

    private static int[] ReadTracks(JsonPlace list)
    {
        const int MostLegs = ScenarioReader.MostStations - 1;
        return [.. list.Items(MostLegs, "track").Select(track => track.Integer(1, ScenarioReader.MostTracks))];
    }

    /// <summary>Throws if the order has an unknown or a repeated train. Returns the trains that it has.</summary>
    private HashSet<string> CheckOrder(HashSet<string> ids)
    {
        var ordered = new HashSet<string>();
        foreach ((int index, string id) in Order.Index())
        {
            if (!ids.Contains(id))
            {
                throw UnknownTrain($"order[{index}]", id, ids);
            }

            if (!ordered.Add(id))
            {
                throw Error($"order[{index}]", $"duplicate id: train {id} is listed twice");
            }
        }

        return ordered;
    }

    private void CheckTracks(Scenario scenario, Train train)
    {
        if (!Tracks.TryGetValue(train.Id, out ImmutableArray<int> tracks))
        {
            throw Error("tracks", $"train {train.Id} is missing");
        }

        if (tracks.Length != train.Legs)
        {
            string given = Spelling.Count(tracks.Length, "track");
            string needed = Spelling.Count(train.Legs, "section");
            throw Error($"tracks.{train.Id}", $"{given}, but train {train.Id}'s route has {needed}");
        }

        foreach ((int leg, int track) in tracks.Index())
        {
            int available = scenario.Tracks[train.Section(leg)];
            if (track < 1 || track > available)
            {
                string section = $"{scenario.Stations[train.Station(leg)]}–{scenario.Stations[train.Station(leg + 1)]}";
                string range = $"section {section} has {Spelling.Count(available, "track")}, counted from 1";
                throw Error($"tracks.{train.Id}[{leg}]", $"track {track.Text()} is out of range: {range}");
            }
        }
    }

    private InputException UnknownTrain(string place, string id, IEnumerable<string> known) =>
        Error(place, $"no train {Spelling.Quote(id)} in the scenario{Spelling.Suggest(id, known)}");

    private InputException Error(string place, string cause) => new($"{Source}: {place}: {cause}");
}
