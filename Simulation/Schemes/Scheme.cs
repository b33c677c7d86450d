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
    public static Scheme Parse(string json, string source = "scheme") => JsonFile.Read(json, source, root =>
        {
            JsonPlace place = (root.Optional("scheme") ?? root).WithKeys("format", "order", "tracks");
            IEnumerable<string> order = place.Required("order").Items(ScenarioReader.MostTrains, "train").Select(id => id.Name());
            var tracks = place
                .Required("tracks")
                .Members()
                .ToDictionary(
                    train => train.Key,
                    train =>
                        train
                            .Value.Items(ScenarioReader.MostStations - 1, "track")
                            .Select(track => track.Integer(1, ScenarioReader.MostTracks))
                            .ToArray()
                );
            return new Scheme(order, tracks) { Source = source };
        });

    /// <summary>The text of a scheme file.</summary>
    public string ToJson() => JsonFile.Write(ToJsonObject());

    internal JsonObject ToJsonObject() =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["order"] = JsonFile.List(Order),
            ["tracks"] = new JsonObject(
                Tracks.Select(train => KeyValuePair.Create(train.Key, (JsonNode?)JsonFile.List(train.Value)))
            ),
        };

    /// <summary>Joins schemes for separate sets of trains, in the order given.</summary>
    internal static Scheme Join(IReadOnlyCollection<Scheme> parts) =>
        new(
            parts.SelectMany(part => part.Order),
            parts.SelectMany(part => part.Tracks).Select(train => KeyValuePair.Create(train.Key, train.Value.ToArray()))
        );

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
        string Unknown(string id) => $"no train {Spelling.Quote(id)} in the scenario{Spelling.Suggest(id, ids)}";
        var ordered = new HashSet<string>();
        foreach ((int index, string id) in Order.Index())
        {
            if (!ids.Contains(id) || !ordered.Add(id))
            {
                throw Error($"order[{index}]", ids.Contains(id) ? $"duplicate id: train {id} is listed twice" : Unknown(id));
            }
        }

        if (Tracks.Keys.FirstOrDefault(id => !ids.Contains(id)) is { } stranger)
        {
            throw Error("tracks", Unknown(stranger));
        }

        foreach (Train train in scenario.Trains)
        {
            if (!ordered.Contains(train.Id) || !Tracks.ContainsKey(train.Id))
            {
                throw Error(ordered.Contains(train.Id) ? "tracks" : "order", $"train {train.Id} is missing");
            }

            CheckTracks(scenario, train);
        }
    }

    private void CheckTracks(Scenario scenario, Train train)
    {
        ImmutableArray<int> tracks = Tracks[train.Id];
        if (tracks.Length != train.Legs)
        {
            throw Error(
                $"tracks.{train.Id}",
                $"{Spelling.Count(tracks.Length, "track")}, but train {train.Id}'s route has {Spelling.Count(train.Legs, "section")}"
            );
        }

        foreach ((int leg, int track) in tracks.Index())
        {
            int available = scenario.Tracks[train.Section(leg)];
            if (track < 1 || track > available)
            {
                string section = $"{scenario.Stations[train.Station(leg)]}–{scenario.Stations[train.Station(leg + 1)]}";
                throw Error(
                    $"tracks.{train.Id}[{leg}]",
                    $"track {track.Text()} is out of range: section {section} has {Spelling.Count(available, "track")}, counted from 1"
                );
            }
        }
    }

    private InputException Error(string place, string cause) => new($"{Source}: {place}: {cause}");
}
