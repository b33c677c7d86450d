using System.Collections.Immutable;

namespace QuantumRail.Simulation;

/// <summary>A line, its capacity and the trains that are to run on it. Immutable. Times are minutes.</summary>
public sealed partial class Scenario
{
    internal static readonly TimeSpan DefaultStart = TimeSpan.FromHours(8);

    private static readonly Lazy<Scenario> BuiltIn = new(() => Parse(Embedded.Text<Scenario>("case-study.json")));

    internal Scenario() { }

    /// <summary>The paper's case study: five stations, and five trains each way that are all ready at once.</summary>
    public static Scenario CaseStudy => BuiltIn.Value;

    /// <summary>The title, or null.</summary>
    public string? Name { get; internal init; }

    /// <summary>The clock time of minute 0, counted from midnight.</summary>
    public TimeSpan Start { get; internal init; } = DefaultStart;

    /// <summary>Station names in line order. Section s joins stations s and s + 1.</summary>
    public ImmutableArray<string> Stations { get; internal init; }

    /// <summary>The number of tracks in each section. Each direction has that many, unless they are shared.</summary>
    public ImmutableArray<int> Tracks { get; internal init; }

    /// <summary>For each section, whether its tracks serve both directions.</summary>
    public ImmutableArray<bool> SharedTracks { get; internal init; }

    /// <summary>Whether trains may take different sections in different orders, and so overtake and cross at stations.</summary>
    public bool Overtaking { get; internal set; }

    /// <summary>The number of normal platform lines, for each station.</summary>
    public ImmutableArray<int> Platforms { get; internal init; }

    /// <summary>Whether both directions count against the same platform lines. If not, each has that many.</summary>
    public bool SharedPlatforms { get; internal init; }

    /// <summary>The least time between trains on one track, or null if a track holds one train at a time.</summary>
    public double? Headway { get; internal init; }

    /// <summary>The trains, in the order of the file. There is at least one.</summary>
    public ImmutableArray<Train> Trains { get; internal set; }

    /// <summary>Whether trains of both directions use some shared section, so that neither can be scheduled alone.</summary>
    public bool DirectionsShareTrack => SectionsUsedBothWays().Any();

    internal CostWeights Weights { get; init; } = new();

    internal Penalties Penalties { get; set; } = new();

    /// <summary>Reads a scenario file, or by its extension a table of trains as <see cref="TableImport"/> does.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a valid scenario.</exception>
    public static Scenario Load(string path)
    {
        var file = InputFile.Load(path);
        return RailwayFile.IsTable(file) ? TableImport.Read(file).Scenario : Parse(file.Text(), path);
    }

    /// <summary>Reads a scenario from JSON text. Errors name <paramref name="source"/> as the file.</summary>
    /// <exception cref="InputException">The text is not a valid scenario.</exception>
    public static Scenario Parse(string json, string source = "scenario")
    {
        ArgumentNullException.ThrowIfNull(json);
        if (RailwayFile.IsDisplib(json, source))
        {
            throw new InputException($"{source}: the file is a DISPLIB problem, and the scenario of a line is needed here");
        }

        return JsonFile.Read(json, source, ScenarioReader.Read);
    }

    /// <summary>The text of a scenario file.</summary>
    public string ToJson() => JsonFile.Write(ScenarioWriter.Write(this));

    /// <summary>The same line with other trains, and perhaps other penalties.</summary>
    internal Scenario With(IEnumerable<Train> trains, Penalties? penalties = null)
    {
        var copy = (Scenario)MemberwiseClone();
        copy.Trains = [.. trains];
        copy.Penalties = penalties ?? Penalties;
        return copy;
    }

    /// <summary>The same line and trains, held to one order.</summary>
    internal Scenario WithoutOvertaking()
    {
        Scenario copy = With(Trains);
        copy.Overtaking = false;
        return copy;
    }

    /// <summary>The same line with the trains of one direction only, which may be none.</summary>
    internal Scenario Only(Direction direction) => With(Trains.Where(train => train.Direction == direction));

    /// <summary>The directions that have trains, up first.</summary>
    internal List<Direction> Directions() => [.. Trains.Select(train => train.Direction).Distinct().Order()];

    /// <summary>One scenario for each direction that has trains.</summary>
    internal List<Scenario> ByDirection() => Directions().ConvertAll(Only);

    /// <summary>The sets of trains that have no track in common: each direction, or all trains if the two share track.</summary>
    internal List<Scenario> BySharedTrack() => DirectionsShareTrack ? [this] : ByDirection();

    /// <summary>What results call these trains: "up", "down" or "both".</summary>
    internal string DirectionName() => Directions() is [Direction only] ? Names<Direction>.Of(only) : "both";

    /// <summary>The shared sections on which trains of the two directions can meet.</summary>
    internal IEnumerable<int> SectionsUsedBothWays()
    {
        bool IsUsed(int section, Direction way) => Trains.Any(train => train.Direction == way && train.Passes(section));
        return Enumerable.Range(0, SharedTracks.Length)
            .Where(section => SharedTracks[section] && IsUsed(section, Direction.Up) && IsUsed(section, Direction.Down));
    }
}

/// <summary>The price of a track change, a minute of fluctuation and a train-minute of platform overflow.</summary>
internal sealed record CostWeights(double TrackChange = 2, double Fluctuation = 1.5, double Platform = 3);

/// <summary>The weights λ1 to λ4 of the penalty terms in the paper's QUBO, Eq. 6 to 9.</summary>
internal sealed record Penalties(double Order = 200, double Track = 200, double Switch = 2, double Congestion = 12);
