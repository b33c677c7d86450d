namespace QuantumRail.Reports;

/// <summary>Files that belong together.</summary>
internal static class FileSet
{
    /// <summary>Writes all the files, or none if one of the user's is in the way, and returns their paths.</summary>
    public static List<string> Write(string folder, IReadOnlyList<(string Name, string Text)> files)
    {
        var output = new OutputFolder(folder, files.Select(file => file.Name));
        List<string> paths = [];
        foreach ((string name, string text) in files)
        {
            paths.Add(output.Write(name, text));
        }

        return paths;
    }
}
