using System.Security.Cryptography;
using System.Text;

namespace QuantumRail;

/// <summary>
/// A folder for results, in which only the tool's own files are ever replaced. Each file that it writes leaves an empty marker,
/// named after its content, in a hidden subfolder. So a file that was edited since counts as the user's.
/// </summary>
internal sealed class OutputFolder
{
    private readonly string markers;

    /// <summary>Creates the folder, and checks at once that the named files can be written, before any long work.</summary>
    public OutputFolder(string folder, params IEnumerable<string> names)
    {
        (Folder, markers) = (folder, Path.Combine(folder, ".quantumrail"));
        Guarded(() =>
        {
            foreach (string name in names)
            {
                ExistingMarker(name);
            }

            Directory.CreateDirectory(folder);
            Directory.CreateDirectory(markers);
            File.Create(Path.Combine(markers, Guid.NewGuid().ToString("N")), 1, FileOptions.DeleteOnClose).Dispose();
        });
    }

    public string Folder { get; }

    /// <summary>Writes a file atomically, and returns its path.</summary>
    public string Write(string name, string text)
    {
        string path = Path.Combine(Folder, name);
        Guarded(() =>
        {
            // The new marker comes first and the old one goes last, so that the file is known whenever the process dies.
            (string? old, string marker) = (ExistingMarker(name), Marker(name, SHA256.HashData(Encoding.UTF8.GetBytes(text))));
            File.WriteAllBytes(marker, []);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            TextFile.Write(path, text);
            if (old is not null && old != marker)
            {
                File.Delete(old);
            }
        });
        return path;
    }

    private string Marker(string name, byte[] hash) =>
        Path.Combine(markers, $"{name.Replace('/', '-')}.{Convert.ToHexStringLower(hash, 0, 12)}");

    private string? ExistingMarker(string name)
    {
        string path = Path.Combine(Folder, name);
        if (!Path.Exists(path))
        {
            return null;
        }

        using FileStream? file = File.Exists(path) ? File.OpenRead(path) : null;
        return file is not null && Marker(name, SHA256.HashData(file)) is var marker && File.Exists(marker)
            ? marker
            : throw new InputException(
                $"{path}: this is not a file as quantumrail wrote it, so it is left alone. Move it, or choose another `folder`."
            );
    }

    private void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException($"{Folder}: cannot write to this folder: {error.Message}", error);
        }
    }
}
