using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>Adds runs to a shard's journal as they end. While it is open, no other process can use the file.</summary>
internal sealed class JournalWriter : IDisposable
{
    private const int HashBytesInName = 6;

    private readonly FileStream file;

    private JournalWriter(FileStream file, Journal journal)
    {
        this.file = file;
        Journal = journal;
    }

    public Journal Journal { get; }

    /// <summary>Opens a shard's journal, with the runs that an earlier attempt left in it.</summary>
    public static JournalWriter Open(string folder, JsonObject study, (int K, int N) shard, int total)
    {
        string path = Path.Combine(folder, Journal.Subfolder, FileName(study, shard));
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return Resume(new Journal(path, study, shard.K, shard.N, total));
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw Journal.Unusable(path, error);
        }
    }

    /// <summary>Saves a run, and returns how many are saved. Several threads may call it at once.</summary>
    public int Save(int run, Row[] rows)
    {
        lock (file)
        {
            AppendLine(file, Journal.RunLine(run, rows));
            Journal.Runs[run] = rows;
            return Journal.Runs.Count;
        }
    }

    public void Dispose() => file.Dispose();

    /// <summary>The name has a hash of the study, so that another study in the folder neither joins it nor replaces it.</summary>
    private static string FileName(JsonObject study, (int K, int N) shard)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(study.ToJsonString()));
        string shortHash = Convert.ToHexStringLower(hash, 0, HashBytesInName);
        return $"{study["experiment"]}-{shortHash}-{shard.K}-of-{shard.N}{Journal.Extension}";
    }

    private static JournalWriter Resume(Journal empty)
    {
        // Without a buffer, a run that is saved survives a kill.
        var file = new FileStream(empty.FilePath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        try
        {
            Journal? earlier = ReadAndDropCutLine(file, empty.FilePath);
            if (earlier is null)
            {
                AppendLine(file, empty.HeaderLine());
            }

            return new JournalWriter(file, earlier ?? empty);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static Journal? ReadAndDropCutLine(FileStream file, string path)
    {
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        try
        {
            Journal? journal = Journal.Parse(path, bytes);
            file.SetLength(Array.LastIndexOf(bytes, (byte)'\n') + 1);
            return journal;
        }
        catch (InputException error)
        {
            throw new InputException($"{error.Message}. Delete that line, or the file, to run it again.", error);
        }
    }

    private static void AppendLine(FileStream file, JsonObject line) =>
        file.Write(Encoding.UTF8.GetBytes(line.ToJsonString() + "\n"));
}
