namespace QuantumRail.Simulation;

/// <summary>Makes a scenario of a table with one train in each row: CSV, TSV or an Excel workbook.</summary>
public static class TableImport
{
    private const int MostTitleRows = 30;
    /// <summary>The capacity that is assumed where none is given.</summary>
    public static Infrastructure Usual { get; } = new() { Tracks = 2, Platforms = 3 };

    /// <summary>Reads a table. The defaults are the paper's: two tracks, three platform lines, and one train at a time on a track.</summary>
    /// <param name="path">The file.</param>
    /// <param name="infrastructure">The line's capacity.</param>
    /// <param name="stations">The stations in line order, if the table leaves that open.</param>
    /// <param name="encoding">The code page of a text file that is not Unicode, such as <c>windows-1252</c> or <c>gbk</c>.</param>
    /// <exception cref="InputException">The table cannot be read, or could be read in more than one way.</exception>
    public static ImportedScenario Load(
        string path,
        Infrastructure? infrastructure = null,
        IReadOnlyList<string>? stations = null,
        string? encoding = null
    )
    {
        List<Grid> readings = [.. Grid.Readings(path, encoding)];
        List<TrainTable> tables = [.. readings.Select(WithHeader).OfType<TrainTable>()];
        tables = tables.Count > 0 ? tables : [.. readings.Select(WithoutHeader).OfType<TrainTable>()];
        if (tables.Count == 0)
        {
            throw new InputException(
                $"{path}: no table of trains was found. It needs a header such as \"train, route, run, dwell\", or rows such as \"21, A-E, 5, B:2;C:5;D:2\"."
            );
        }

        TrainTable table = tables[0];
        (List<string> line, TimeSpan start, List<Train> trains) = table.Read(stations);
        List<string> notes = [$"Stations: {string.Join(", ", line)}.", .. table.Notes];
        notes.AddRange(
            tables
                .Skip(1)
                .Where(other => other.Grid.Delimiter is null)
                .Select(other => $"{other.Grid.Source} also has trains, and is not used.")
        );
        return (infrastructure ?? new()).Build(Usual, path, Path.GetFileNameWithoutExtension(path), start, line, trains, notes);
    }

    /// <summary>Whether a file is a table, by its extension.</summary>
    public static bool IsTable(string path) =>
        Grid.IsWorkbook(path) || Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TAB";

    private static TrainTable? WithHeader(Grid grid) =>
        grid
            .Rows.Take(MostTitleRows)
            .Index()
            .Select(row =>
                TableColumns.Of(grid, row.Item) is { } columns
                    ? new TrainTable(grid, columns, grid.Rows.Skip(row.Index + 1))
                    : null
            )
            .FirstOrDefault(table => table is not null);

    /// <summary>The rows start at the first that looks like a train, or has as many cells as the one that does.</summary>
    private static TrainTable? WithoutHeader(Grid grid) =>
        grid.Rows.Take(MostTitleRows).Any(row => TableColumns.Ends(row[1]) is not null && row[2] is [>= '0' and <= '9', ..])
            ? new TrainTable(
                grid,
                TableColumns.Paper,
                grid.Rows.SkipWhile(row =>
                    row.Cells.Length < 3 || (TableColumns.Ends(row[1]) is null && !row[2].Any(char.IsAsciiDigit))
                )
            )
            : null;
}
