using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>
/// The finished runs of one shard of a study: a file with a header line and then one JSON line for each run, added as it ends. Its
/// name has a hash of the study, so another study in the same folder neither mixes with it nor replaces it.
/// </summary>
internal sealed class Journal
{
    private const string Folder = "journal";
    private const string Extension = ".jsonl";

    private Journal(string path, JsonObject study, int shard, int shards, int total) =>
        (Path, Study, Shard, Shards, Total) = (path, study, shard, shards, total);

    public string Path { get; }

    /// <summary>The experiment, the version and the settings.</summary>
    public JsonObject Study { get; }

    public int Shard { get; }

    public int Shards { get; }

    /// <summary>The runs of the whole study.</summary>
    public int Total { get; }

    public SortedDictionary<int, Row[]> Runs { get; } = [];

    /// <summary>The runs of this shard. They are dealt out in turn, so each shard gets its share of the slow ones.</summary>
    public IEnumerable<int> Due => Enumerable.Range(0, Total).Where(run => run % Shards == Shard - 1);

    /// <summary>Opens a shard's journal for writing, with what an earlier attempt left in it. No other process can do so meanwhile.</summary>
    public static Writer Open(string folder, JsonObject study, (int K, int N) shard, int total)
    {
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(study.ToJsonString())), 0, 6);
        string path = System.IO.Path.Combine(folder, Folder, $"{study["experiment"]}-{hash}-{shard.K}-of-{shard.N}{Extension}");
        return Guarded(path, () =>
        {
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
            return new Writer(new Journal(path, study, shard.K, shard.N, total));
        });
    }

    /// <summary>The journals in a study's folder. Those of plain runs count only where there are no shards.</summary>
    public static List<Journal> ReadAll(string folder)
    {
        string home = System.IO.Path.Combine(folder, Folder);
        string[] paths = Directory.Exists(home)
            ? [.. Directory.GetFiles(home, "*" + Extension).Order(StringComparer.Ordinal)]
            : [];
        List<Journal> all = [.. paths.Select(path => Guarded(path, () => Read(path, File.ReadAllBytes(path)))).OfType<Journal>()];
        return all.Count == 0
            ? throw new InputException(
                Directory.Exists(folder) ? $"{folder}: no study has been run into this folder" : $"{folder}: no such folder"
            )
            : all.FindAll(journal => journal.Shards > 1 || all.TrueForAll(other => other.Shards == 1));
    }

    /// <summary>Reads the complete lines, or returns null if there are none. A last line without its end was cut off by a kill.</summary>
    private static Journal? Read(string path, ReadOnlySpan<byte> bytes)
    {
        string[] lines = Encoding.UTF8.GetString(bytes).Split('\n')[..^1];
        Journal? journal = lines.Length == 0 ? null : JsonFile.Read(lines[0], $"{path}: line 1", header =>
                {
                    JsonPlace study = header.Required("study").WithKeys("experiment", "version", "settings");
                    Names<Experiment>.Parse(study.Required("experiment").Text(), $"{path}: line 1");
                    study.Required("version").Text();
                    study.Required("settings").Members();
                    int shards = header.Required("shards").Integer(1, 100_000);
                    return new Journal(
                        path,
                        JsonNode.Parse(lines[0].TrimStart('\uFEFF'))!["study"]!.DeepClone().AsObject(),
                        header.Required("shard").Integer(1, shards),
                        shards,
                        header.Required("total").Integer(0, 100_000_000)
                    );
                });
        foreach ((int index, string line) in lines.Index().Skip(1))
        {
            (int run, Row[] rows) = JsonFile.Read(line, $"{path}: line {index + 1}", entry =>
                (
                    entry.Required("run").Integer(0, journal!.Total - 1),
                    entry.Required("rows").Items(int.MaxValue, "row").Select(Row.Read).ToArray()
                )
            );
            journal!.Runs[run] = rows;
        }

        return journal;
    }

    private static T Guarded<T>(string path, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException(
                $"{path}: cannot use this journal (is the same shard still running?): {error.Message}",
                error
            );
        }
    }

    public sealed class Writer : IDisposable
    {
        private readonly FileStream file;

        public Writer(Journal fresh)
        {
            file = new FileStream(fresh.Path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            var bytes = new byte[file.Length];
            file.ReadExactly(bytes);
            try
            {
                Journal = Read(fresh.Path, bytes) ?? fresh;
            }
            catch (InputException error)
            {
                file.Dispose();
                throw new InputException($"{error.Message}. Delete that line, or the file, to run it again.", error);
            }

            file.SetLength(Array.LastIndexOf(bytes, (byte)'\n') + 1);
            if (file.Length == 0)
            {
                Append(
                    new JsonObject
                    {
                        ["format"] = JsonFile.Format,
                        ["shard"] = fresh.Shard,
                        ["shards"] = fresh.Shards,
                        ["total"] = fresh.Total,
                        ["study"] = fresh.Study.DeepClone(),
                    }
                );
            }
        }

        public Journal Journal { get; }

        /// <summary>Saves a run, and returns how many are saved.</summary>
        public int Save(int run, Row[] rows)
        {
            lock (file)
            {
                Append(
                    new JsonObject
                    {
                        ["format"] = JsonFile.Format,
                        ["run"] = run,
                        ["rows"] = JsonFile.List(rows, row => row.ToJson()),
                    }
                );
                Journal.Runs[run] = rows;
                return Journal.Runs.Count;
            }
        }

        public void Dispose() => file.Dispose();

        private void Append(JsonObject line) => file.Write(Encoding.UTF8.GetBytes(line.ToJsonString() + "\n"));
    }
}
