using System.Collections.Immutable;

namespace QuantumRail.Simulation;

/// <summary>What a timetable does not say about its line. Whatever is null takes the importer's default, which it announces.</summary>
public sealed record Infrastructure
{
    /// <summary>The tracks that each direction has, in every section.</summary>
    public int? Tracks
    {
        get;
        init => field = Require.Option(value, 1, ScenarioReader.MostTracks);
    }

    /// <summary>The normal platform lines that each direction has, at every station.</summary>
    public int? Platforms
    {
        get;
        init => field = Require.Option(value, 0, (int)ScenarioReader.Largest);
    }

    /// <summary>The least time between trains on one track, in minutes.</summary>
    public double? Headway
    {
        get;
        init => field = Require.Option(value, 0, ScenarioReader.Largest);
    }

    /// <summary>Puts trains on this infrastructure. The result passes through the scenario reader, so it has met every check of a file.</summary>
    internal ImportedScenario Build(
        Infrastructure usual,
        string source,
        string name,
        TimeSpan start,
        IReadOnlyList<string> stations,
        IEnumerable<Train> trains,
        IEnumerable<string> notes
    )
    {
        var scenario = new Scenario
        {
            Name = name[..Math.Min(name.Length, JsonPlace.LongestName)],
            Start = start,
            Stations = [.. stations],
            Tracks = [.. stations.Skip(1).Select(_ => Tracks ?? usual.Tracks!.Value)],
            Platforms = [.. stations.Select(_ => Platforms ?? usual.Platforms!.Value)],
            Headway = Headway ?? usual.Headway,
            Trains = [.. trains],
        };
        string[] assumed =
        [
            .. new[]
            {
                Tracks is null ? $"{Spelling.Count(scenario.Tracks[0], "track")} each way (`Tracks`)" : null,
                Platforms is null ? $"{Spelling.Count(scenario.Platforms[0], "platform line")} (`Platforms`)" : null,
                Headway is not null ? null
                : usual.Headway is { } gap ? $"a headway of {gap.Text()} minutes (`Headway`)"
                : "one train at a time on a track (`Headway`)",
            }.OfType<string>(),
        ];
        return new ImportedScenario(
            Scenario.Parse(scenario.ToJson(), source),
            [.. notes, .. assumed.Length > 0 ? [$"Assumed: {string.Join(", ", assumed)}."] : (string[])[]]
        );
    }
}

/// <summary>A scenario made from someone's data.</summary>
public sealed class ImportedScenario
{
    internal ImportedScenario(Scenario scenario, ImmutableArray<string> notes) => (Scenario, Notes) = (scenario, notes);

    /// <summary>The scenario.</summary>
    public Scenario Scenario { get; }

    /// <summary>What was assumed or left out, in sentences for the user.</summary>
    public ImmutableArray<string> Notes { get; }
}
