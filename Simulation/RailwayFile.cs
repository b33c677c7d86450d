using System.Text.Json;

namespace QuantumRail.Simulation;

/// <summary>A file of either railway model, told by its content. Exactly one of the two properties is set.</summary>
public sealed class RailwayFile
{
    private RailwayFile() { }

    /// <summary>The line, or null if the file is a DISPLIB problem.</summary>
    public Scenario? Scenario { get; private init; }

    /// <summary>The DISPLIB problem, or null if the file is a scenario.</summary>
    public DisplibProblem? Displib { get; private init; }

    /// <summary>Reads a file as whichever it is. It is read once, so it may be a pipe.</summary>
    /// <exception cref="InputException">The file cannot be read, or is not valid as what it seems to be.</exception>
    public static RailwayFile Load(string path) => Read(InputFile.Load(path));

    /// <summary>What the import of a table had to assume.</summary>
    internal IReadOnlyList<string> Notes { get; private init; } = [];

    internal static RailwayFile Read(InputFile file)
    {
        if (IsTable(file))
        {
            ImportedScenario imported = TableImport.Read(file);
            string[] notes = [.. imported.Notes, "`quantumrail import table` takes those flags."];
            return new RailwayFile { Scenario = imported.Scenario, Notes = notes };
        }

        string text = file.Text();
        return IsDisplib(text, file.Name)
            ? new RailwayFile { Displib = DisplibProblem.Parse(text, file.Name) }
            : new RailwayFile { Scenario = Scenario.Parse(text, file.Name) };
    }

    internal static bool IsTable(InputFile file) =>
        file.IsWorkbook || file.HasExtension(".csv", ".tsv", ".tab") || (!IsJson(file) && TableImport.HasTrains(file));

    /// <summary>Whether a file is JSON with trains, as both models have and no QUBO does.</summary>
    internal static bool IsJsonOfTrains(InputFile file)
    {
        if (!IsJson(file) || !file.RoughText.Contains("\"trains\"", StringComparison.Ordinal))
        {
            return false;
        }

        using JsonDocument document = JsonFile.Parse(file.RoughText, file.Name);
        var root = new JsonPlace(document.RootElement, file.Name, path: "");
        return root.Kind == JsonValueKind.Object && root.Optional("trains") is not null;
    }

    /// <summary>A DISPLIB problem has no format number. It has an objective, or trains that are lists.</summary>
    internal static bool IsDisplib(string json, string source)
    {
        // Spares a large scenario a second parsing.
        bool Mentions(string key) => json.Contains($"\"{key}\"", StringComparison.Ordinal);
        if (!Mentions("successors") && !Mentions("objective"))
        {
            return false;
        }

        using JsonDocument document = JsonFile.Parse(json.TrimStart(TextFile.ByteOrderMark), source);
        var root = new JsonPlace(document.RootElement, source, path: "");
        if (root.Kind != JsonValueKind.Object || root.Optional("format") is not null)
        {
            return false;
        }

        JsonPlace? trains = root.Optional("trains");
        bool hasGraphs = trains is { Kind: JsonValueKind.Array } list
            && list.Items(int.MaxValue, "train").Any(train => train.Kind == JsonValueKind.Array);
        return hasGraphs || root.Optional("objective") is not null;
    }

    /// <summary>A document may start with a comment.</summary>
    private static bool IsJson(InputFile file) => file.RoughText.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..];
}
