using System.IO.Compression;
using System.Text;

namespace QuantumRail.Simulation;

/// <summary>The tables of a GTFS feed, in a folder or a zip.</summary>
internal sealed class GtfsFeed : IDisposable
{
    private const long MostUnzippedBytes = 8L << 30;
    private const int MostInnerZips = 16;

    /// <summary>How far below a folder its tables are looked for.</summary>
    private const int DeepestFolder = 4;

    /// <summary>The table by which a folder is known to hold a feed.</summary>
    private const string MainTable = "stop_times.txt";

    /// <summary>How much of a table is searched for its delimiter.</summary>
    private const int SampleLength = 1024;

    private readonly ZipArchive? zip;
    private readonly Dictionary<string, FeedFile> tables;
    private readonly Encoding encoding;
    private readonly CancellationToken cancellation;

    /// <summary>Opens a zip or a folder. If its <paramref name="content"/> has been read, the path only names it.</summary>
    public GtfsFeed(string path, InputFile? content, string? encodingName, CancellationToken cancellation)
    {
        Source = path;
        encoding = TextFile.EncodingNamed(encodingName ?? "utf-8");
        this.cancellation = cancellation;
        try
        {
            content ??= path == TextFile.StandardInput ? InputFile.Load(path) : null;
            if (content is not null)
            {
                zip = new ZipArchive(new MemoryStream(content.Bytes.ToArray()));
                tables = FindTables(FilesIn(zip));
            }
            else if (Directory.Exists(path))
            {
                tables = FindTables(FilesIn(path));
            }
            else if (File.Exists(path))
            {
                zip = ZipFile.OpenRead(path);
                tables = FindTables(FilesIn(zip));
            }
            else
            {
                throw Error("no such file or folder");
            }
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
        catch (Exception error) when (IsReadError(error))
        {
            Dispose();
            throw Error($"cannot be read as a zip or a folder: {error.Message}", error);
        }
    }

    /// <summary>The path of the zip or the folder.</summary>
    public string Source { get; }

    /// <summary>The zips in a zip that has no tables of its own.</summary>
    public IReadOnlyList<string> InnerZips => field ??= zip is null || Has(MainTable) ? [] : FindInnerZips(zip);

    public InputFile ReadInnerZip(string name)
    {
        try
        {
            ZipArchiveEntry entry = zip!.GetEntry(name)!;
            Require.Range(entry.Length, 0, TextFile.MostBytes, $"{Source}: the size in bytes of a zip in a zip");
            using var content = new MemoryStream(ZipEntries.Content(entry));
            return InputFile.Read(content, $"{Source}: {Spelling.ReplaceControls(name, '?')}");
        }
        catch (Exception error) when (IsReadError(error))
        {
            throw Error($"a zip in it cannot be read: {error.Message}", error);
        }
    }

    public bool Has(string table) => tables.ContainsKey(table);

    public GtfsTable Open(string table)
    {
        if (!tables.TryGetValue(table, out FeedFile? file))
        {
            throw Error($"there is no {table}, which every GTFS feed has");
        }

        try
        {
            char delimiter = FindDelimiter(file);
            return new GtfsTable(new StreamReader(file.Open(), encoding), delimiter, $"{Source}: {table}", cancellation);
        }
        catch (Exception error) when (IsReadError(error))
        {
            throw Error($"{table}: cannot be read: {error.Message}", error);
        }
    }

    public InputException Error(string cause, Exception? inner = null) => new($"{Source}: {cause}", inner);

    public void Dispose() => zip?.Dispose();

    private static bool IsReadError(Exception error) => error is InvalidDataException || TextFile.IsFileError(error);

    private static List<FeedFile> FilesIn(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = !File.Exists(Path.Combine(folder, MainTable)),
            MaxRecursionDepth = DeepestFolder,
            MatchCasing = MatchCasing.CaseInsensitive,
        };
        IEnumerable<string> paths = Directory.EnumerateFiles(folder, "*.txt", options);
        return [.. paths.Select(path => FeedFile.At(Path.GetRelativePath(folder, path), () => File.OpenRead(path)))];
    }

    /// <summary>A Mac adds a file of its own for each, whose name starts with a point.</summary>
    private string[] FindInnerZips(ZipArchive archive)
    {
        static bool IsZip(ZipArchiveEntry entry) =>
            entry.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith('.');
        string[] names = [.. archive.Entries.Where(IsZip).Select(entry => entry.FullName).Distinct()];
        Require.Range(names.Length, 0, MostInnerZips, $"{Source}: the number of zips in it");
        return names;
    }

    private List<FeedFile> FilesIn(ZipArchive archive)
    {
        double size = archive.Entries.Sum(entry => (double)entry.Length);
        if (size > MostUnzippedBytes)
        {
            throw Error($"unzipped it is {Spelling.Bytes(size)}, and the limit is {Spelling.Bytes(MostUnzippedBytes)}");
        }

        return [.. archive.Entries.Select(entry => FeedFile.At(entry.FullName, entry.Open))];
    }

    /// <summary>
    /// The reference wants commas, but a spreadsheet may have saved one table with semicolons or tabs. No column's name holds a
    /// delimiter, so the first in the file is the one.
    /// </summary>
    private char FindDelimiter(FeedFile file)
    {
        using var text = new StreamReader(file.Open(), encoding);
        var sample = new char[SampleLength];
        text.ReadBlock(sample);
        string header = new string(sample).TrimStart().Split('\r', '\n')[0];

        // A tab may also be mere space beside another delimiter.
        return header.FirstOrDefault(character => character is ',' or ';' or '|', header.Contains('\t') ? '\t' : ',');
    }

    private Dictionary<string, FeedFile> FindTables(List<FeedFile> files)
    {
        string folder = FindFeedFolder(files);
        var byName = new Dictionary<string, FeedFile>(StringComparer.OrdinalIgnoreCase);
        foreach (FeedFile file in files.Where(file => file.Folder == folder))
        {
            byName.TryAdd(file.Name, file);
        }

        return byName;
    }

    /// <summary>The reference wants the tables at the top, but zipping or unzipping often puts a folder around them.</summary>
    private string FindFeedFolder(List<FeedFile> files)
    {
        const string Top = "";
        IEnumerable<FeedFile> mainTables = files.Where(file => file.Name.Equals(MainTable, StringComparison.OrdinalIgnoreCase));
        string[] folders = [.. mainTables.Select(file => file.Folder).Distinct().Order(StringComparer.Ordinal)];
        if (folders.Length == 0 || folders.Contains(Top))
        {
            return Top;
        }

        if (folders.Length > 1)
        {
            string examples = $"{Spelling.Quote(folders[0])} and {Spelling.Quote(folders[1])}";
            throw Error($"it holds several feeds, such as {examples}. Give the folder of one.");
        }

        return folders[0];
    }

    private sealed record FeedFile(string Folder, string Name, Func<Stream> Open)
    {
        public static FeedFile At(string relativePath, Func<Stream> open)
        {
            // Zips made on Windows may have either slash.
            string[] parts = relativePath.Split('/', '\\');
            return new FeedFile(string.Join('/', parts[..^1]), parts[^1], open);
        }
    }
}
