namespace QuantumRail.Simulation;

public sealed partial class Scenario
{
    /// <summary>Whether a file is a .json scenario. A pipe is never looked into, since it can be read only once.</summary>
    public static bool IsScenarioFile(string path) => Peek.AtTrains(path) is { } text && !RailwayFile.IsDisplib(text, path);
}

public sealed partial class DisplibProblem
{
    /// <summary>Whether a file is a .json in this format. A pipe is never looked into, since it can be read only once.</summary>
    public static bool IsProblemFile(string path) => Peek.AtTrains(path) is { } text && RailwayFile.IsDisplib(text, path);
}

public static partial class TableImport
{
    /// <summary>Whether a file is a table, by its extension.</summary>
    public static bool IsTable(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLS" or ".CSV" or ".TSV" or ".TAB";
}

file static class Peek
{
    public static string? AtTrains(string path)
    {
        bool isJson = Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase);
        InputFile? file = isJson && File.Exists(path) && new FileInfo(path).Length > 0 ? InputFile.Load(path) : null;
        return file is not null && RailwayFile.IsJsonOfTrains(file) ? file.Text() : null;
    }
}
