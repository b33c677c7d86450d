using System.Security.Cryptography;

namespace QuantumRail;

/// <summary>
/// A folder for results, in which only the tool's own files are ever replaced or removed. Each file that it writes leaves a
/// marker in a hidden subfolder. The marker is named after the file's content, so a file that was edited since counts as the
/// user's. It holds the name of the command that wrote the file, or nothing if that is not known.
/// </summary>
internal sealed class OutputFolder
{
    private const string MarkerSubfolder = ".quantumrail";

    /// <summary>How much of the content's SHA-256 goes into a marker's name.</summary>
    private const int HashBytes = 12;

    private readonly string markerFolder;

    /// <summary>Creates the folder, and checks at once that the named files can be written, before any long work.</summary>
    public OutputFolder(string folder, params IEnumerable<string> names)
    {
        Folder = folder;
        markerFolder = Path.Combine(folder, MarkerSubfolder);
        Attempt(() =>
        {
            foreach (string name in names)
            {
                RequireReplaceable(name);
            }

            Directory.CreateDirectory(folder);
            Directory.CreateDirectory(markerFolder);
            string probe = Path.Combine(markerFolder, Guid.NewGuid().ToString("N"));
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        });
    }

    public string Folder { get; }

    /// <summary>The command that is writing. Its runs replace each other.</summary>
    public string Command { get; init; } = "";

    /// <summary>The names of the files in a folder that some run has left there, whether or not they were edited since.</summary>
    public static List<string> Results(string folder)
    {
        string markers = Path.Combine(folder, MarkerSubfolder);
        IEnumerable<string> names = Directory.Exists(markers) ? Directory.GetFiles(markers).Select(NameMarkedBy) : [];
        return [.. names.Distinct().Where(name => File.Exists(Path.Combine(folder, name))).Order(StringComparer.Ordinal)];
    }

    /// <summary>Writes a file atomically, and returns its path.</summary>
    public string Write(string name, string text) => Write(name, writer => writer.Write(text));

    /// <summary>Writes a file atomically as <paramref name="write"/> produces its text, and returns its path.</summary>
    public string Write(string name, Action<TextWriter> write)
    {
        string path = Path.Combine(Folder, name);
        string? newMarker = null;
        void LeaveMarker(string finishedFile)
        {
            newMarker = MarkerPath(name, Hash(finishedFile));
            File.WriteAllText(newMarker, Command);
        }

        Attempt(() =>
        {
            string? oldMarker = RequireReplaceable(name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);

            // The new marker comes first and the old one goes last, so the file has a marker even if the process dies here.
            TextFile.Write(path, write, beforeReplacing: LeaveMarker);
            if (oldMarker is not null && oldMarker != newMarker)
            {
                File.Delete(oldMarker);
            }
        });
        return path;
    }

    /// <summary>
    /// For a file that only some runs write, and that is not checked in advance. If the user has one of this name, that stays,
    /// counts among the <see cref="Results"/> so that a note can name it, and this gives null.
    /// </summary>
    public string? WriteUnlessTaken(string name, Action<TextWriter> write)
    {
        bool isTaken = false;
        Attempt(() => isTaken = IsTheUsers(name));
        if (!isTaken)
        {
            return Write(name, write);
        }

        Attempt(() => File.WriteAllText(MarkerPath(name, hash: "taken"), ""));
        return null;
    }

    /// <summary>Removes the unchanged files of this command's earlier runs, so that they cannot pass for this one's.</summary>
    /// <param name="written">The paths of this run's files.</param>
    public void RemoveEarlierRuns(IEnumerable<string> written) =>
        Attempt(() =>
        {
            foreach (string name in Results(Folder).Except(written.Select(path => Path.GetFileName(path))))
            {
                if (MarkerOf(name) is { } marker && File.ReadAllText(marker) == Command)
                {
                    File.Delete(Path.Combine(Folder, name));
                    File.Delete(marker);
                }
            }
        });

    private static string NameMarkedBy(string marker) => Path.GetFileNameWithoutExtension(marker);

    private static string Hash(string path)
    {
        using FileStream content = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(content), 0, HashBytes);
    }

    /// <summary>Throws if something of the user's has this name. Returns the marker of the file, or null if it is new.</summary>
    private string? RequireReplaceable(string name)
    {
        string path = Path.Combine(Folder, name);
        string? marker = MarkerOf(name);
        if (marker is null && Path.Exists(path))
        {
            throw new InputException(
                $"{path}: this is not a file as quantumrail wrote it, so it is left alone. Move it, or choose another `folder`."
            );
        }

        return marker;
    }

    private bool IsTheUsers(string name) => Path.Exists(Path.Combine(Folder, name)) && MarkerOf(name) is null;

    /// <summary>Null unless the file is there, and is as the tool wrote it.</summary>
    private string? MarkerOf(string name)
    {
        string path = Path.Combine(Folder, name);
        string? marker = File.Exists(path) ? MarkerPath(name, Hash(path)) : null;
        return File.Exists(marker) ? marker : null;
    }

    private string MarkerPath(string name, string hash) => Path.Combine(markerFolder, $"{name.Replace('/', '-')}.{hash}");

    private void Attempt(Action onFiles)
    {
        try
        {
            onFiles();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException($"{Folder}: cannot write to this folder: {error.Message}", error);
        }
    }
}
