namespace QuantumRail.Reports;

/// <summary>Files that belong together.</summary>
internal static class FileSet
{
    /// <summary>Writes all the files, or none if one of the user's is in the way, and returns their paths.</summary>
    /// <param name="folder">Where they go.</param>
    /// <param name="files">Their names and texts.</param>
    /// <param name="command">The command whose earlier files they replace, or null if none are to be removed.</param>
    public static List<string> Write(string folder, IReadOnlyList<(string Name, string Text)> files, string? command = null)
    {
        var output = new OutputFolder(folder, files.Select(file => file.Name)) { Command = command ?? "" };
        List<string> paths = [];
        foreach ((string name, string text) in files)
        {
            paths.Add(output.Write(name, text));
        }

        if (command is not null)
        {
            output.RemoveEarlierRuns(paths);
        }

        return paths;
    }
}
