using System.IO.Compression;

namespace QuantumRail.Simulation;

/// <summary>The tables of a GTFS feed, in a folder or a zip. Each is streamed, so memory goes only to the rows that the caller keeps.</summary>
internal sealed class GtfsFeed : IDisposable
{
    public const long MostUnzippedBytes = 8L << 30;

    /// <summary>How far below a folder its tables are looked for.</summary>
    private const int DeepestFolder = 4;

    private readonly ZipArchive? zip;
    private readonly Dictionary<string, Func<Stream>> tables = new(StringComparer.OrdinalIgnoreCase);
    private readonly System.Text.Encoding encoding;
    private readonly CancellationToken cancellation;

    public GtfsFeed(string path, string? encoding, CancellationToken cancellation)
    {
        (Path, this.encoding, this.cancellation) = (path, TextFile.Named(encoding ?? "utf-8"), cancellation);
        try
        {
            if (Directory.Exists(path))
            {
                var below = new EnumerationOptions
                {
                    RecurseSubdirectories = !File.Exists(System.IO.Path.Combine(path, "stop_times.txt")),
                    MaxRecursionDepth = DeepestFolder,
                    MatchCasing = MatchCasing.CaseInsensitive,
                };
                FindTables(
                    Directory
                        .EnumerateFiles(path, "*.txt", below)
                        .Select(file => (System.IO.Path.GetRelativePath(path, file), (Func<Stream>)(() => File.OpenRead(file))))
                );
                return;
            }

            zip = File.Exists(path) ? ZipFile.OpenRead(path) : throw new InputException($"{path}: no such file or folder");
            if (zip.Entries.Sum(entry => (double)entry.Length) is var size and > MostUnzippedBytes)
            {
                throw new InputException(
                    $"{path}: unzipped it is {Spelling.Bytes(size)}, and the limit is {Spelling.Bytes(MostUnzippedBytes)}"
                );
            }

            FindTables(zip.Entries.Select(entry => (entry.FullName, (Func<Stream>)entry.Open)));
        }
        catch (Exception error) when (error is InputException or InvalidDataException || TextFile.IsFileError(error))
        {
            zip?.Dispose();
            throw error as InputException
                ?? new InputException($"{path}: cannot be read as a zip or a folder: {error.Message}", error);
        }
    }

    public string Path { get; }

    public bool Has(string table) => tables.ContainsKey(table);

    /// <summary>The rows of a table, as one object that moves on. Cells are numbered as in <paramref name="columns"/>, where "?" marks an optional one.</summary>
    public IEnumerable<GtfsRow> Rows(string table, params string[] columns)
    {
        string source = $"{Path}: {table}";
        using var reader = new DelimitedReader(new StreamReader(Open(table), encoding), ',', source);
        if (!reader.Read())
        {
            yield break;
        }

        List<string> header =
        [
            .. Enumerable.Range(0, reader.Count).Select(column => reader[column].ToString().ToLowerInvariant()),
        ];
        var row = new GtfsRow(
            reader,
            source,
            columns,
            Array.ConvertAll(columns, name =>
                header.IndexOf(name.TrimEnd('?')) is var index && (index >= 0 || name.EndsWith('?'))
                    ? index
                    : throw new InputException(
                        $"{source}: line 1: there is no column \"{name}\". A GTFS table starts with its header, with commas between the names."
                    )
            )
        );
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.SpansLines)
            {
                throw row.Error("a quote is not closed on its line");
            }

            if (!row.IsBlank)
            {
                yield return row;
            }
        }
    }

    public void Dispose() => zip?.Dispose();

    /// <summary>The reference wants the tables at the top, but zipping or unzipping often puts a folder around them.</summary>
    private void FindTables(IEnumerable<(string Path, Func<Stream> Open)> files)
    {
        var folders = files
            .Select(file => (Parts: file.Path.Split('/', '\\'), file.Open))
            .ToLookup(file => string.Join('/', file.Parts[..^1]), file => (Name: file.Parts[^1], file.Open));
        string[] feeds =
        [
            .. folders
                .Where(folder => folder.Any(file => file.Name.Equals("stop_times.txt", StringComparison.OrdinalIgnoreCase)))
                .Select(folder => folder.Key)
                .Order(StringComparer.Ordinal),
        ];
        if (feeds is [not "", _, ..])
        {
            throw new InputException(
                $"{Path}: it holds several feeds, such as {Spelling.Quote(feeds[0])} and {Spelling.Quote(feeds[1])}. Give the folder of one."
            );
        }

        foreach ((string name, Func<Stream> open) in folders[feeds.FirstOrDefault("")])
        {
            tables.TryAdd(name, open);
        }
    }

    private Stream Open(string table)
    {
        try
        {
            return Has(table)
                ? tables[table]()
                : throw new InputException($"{Path}: there is no {table}, which every GTFS feed has");
        }
        catch (Exception error) when (error is InvalidDataException || TextFile.IsFileError(error))
        {
            throw new InputException($"{Path}: {table}: cannot be read: {error.Message}", error);
        }
    }
}
