using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The Q# kernels and the example files, which are built into the libraries, to read and to edit.</summary>
public static class StarterFiles
{
    /// <summary>Writes the folders <c>QuantumKernels</c> and <c>examples</c> into a folder, and returns the paths.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static IReadOnlyList<string> WriteTo(string folder)
    {
        // The type says only which assembly holds the files.
        IEnumerable<(string, string)> kernels = Embedded.Files<Kernels>("QuantumKernels/");
        IEnumerable<(string, string)> examples = Embedded.Files<TextOptions>("examples/");
        return FileSet.Write(folder, [.. kernels, .. examples]);
    }

    /// <summary>The document that <c>init --json</c> prints, of the paths that <see cref="WriteTo"/> returned.</summary>
    public static string ToJson(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return JsonFile.Write(ResultJson.OfFiles(paths));
    }
}
