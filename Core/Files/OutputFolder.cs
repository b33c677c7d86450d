using System.Security.Cryptography;

namespace QuantumRail;

/// <summary>
/// A folder for results, in which only the tool's own files are ever replaced. Each file that it writes leaves an empty marker,
/// named after its content, in a hidden subfolder. So a file that was edited since counts as the user's.
/// </summary>
internal sealed class OutputFolder
{
    /// <summary>How much of the content's SHA-256 goes into a marker's name.</summary>
    private const int HashBytes = 12;

    private readonly string markerFolder;

    /// <summary>Creates the folder, and checks at once that the named files can be written, before any long work.</summary>
    public OutputFolder(string folder, params IEnumerable<string> names)
    {
        Folder = folder;
        markerFolder = Path.Combine(folder, ".quantumrail");
        try
        {
            foreach (string name in names)
            {
                RequireReplaceable(name);
            }

            Directory.CreateDirectory(folder);
            Directory.CreateDirectory(markerFolder);
            string probe = Path.Combine(markerFolder, Guid.NewGuid().ToString("N"));
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw CannotWrite(error);
        }
    }

    public string Folder { get; }

    /// <summary>Writes a file atomically, and returns its path.</summary>
    public string Write(string name, string text) => Write(name, writer => writer.Write(text));

    /// <summary>Writes a file atomically as <paramref name="write"/> produces its text, and returns its path.</summary>
    public string Write(string name, Action<TextWriter> write)
    {
        string path = Path.Combine(Folder, name);
        string? newMarker = null;
        void LeaveMarker(string finishedFile)
        {
            newMarker = MarkerPath(name, finishedFile);
            File.WriteAllBytes(newMarker, []);
        }

        try
        {
            string? oldMarker = RequireReplaceable(name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);

            // The new marker comes first and the old one goes last, so the file has a marker even if the process dies here.
            TextFile.Write(path, write, beforeReplacing: LeaveMarker);
            if (oldMarker is not null && oldMarker != newMarker)
            {
                File.Delete(oldMarker);
            }
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw CannotWrite(error);
        }

        return path;
    }

    /// <summary>Throws if something of the user's has this name. Returns the marker of the file, or null if it is new.</summary>
    private string? RequireReplaceable(string name)
    {
        string path = Path.Combine(Folder, name);
        if (!Path.Exists(path))
        {
            return null;
        }

        if (File.Exists(path))
        {
            string marker = MarkerPath(name, path);
            if (File.Exists(marker))
            {
                return marker;
            }
        }

        throw new InputException(
            $"{path}: this is not a file as quantumrail wrote it, so it is left alone. Move it, or choose another `folder`."
        );
    }

    private string MarkerPath(string name, string contentPath)
    {
        using FileStream content = File.OpenRead(contentPath);
        string hash = Convert.ToHexStringLower(SHA256.HashData(content), 0, HashBytes);
        return Path.Combine(markerFolder, $"{name.Replace('/', '-')}.{hash}");
    }

    private InputException CannotWrite(Exception error) => new($"{Folder}: cannot write to this folder: {error.Message}", error);
}
