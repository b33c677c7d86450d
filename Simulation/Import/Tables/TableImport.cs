namespace QuantumRail.Simulation;

/// <summary>Makes a scenario of a table with one train in each row: CSV, TSV or an Excel workbook.</summary>
public static partial class TableImport
{
    /// <summary>How many rows are searched for the header or the first train.</summary>
    private const int MostTitleRows = 30;

    /// <summary>The capacity that is assumed where none is given.</summary>
    public static Infrastructure Usual { get; } = new()
    {
        Tracks = ScenarioReader.DefaultTracks,
        Platforms = ScenarioReader.DefaultPlatforms,
    };

    /// <summary>
    /// Reads a table. The defaults are the paper's: two tracks, three platform lines, and one train at a time on a track.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="infrastructure">The line's capacity.</param>
    /// <param name="stations">The stations in line order, if the table leaves that open.</param>
    /// <param name="encoding">The code page of a file that is not Unicode, such as <c>windows-1252</c> or <c>gbk</c>.</param>
    /// <exception cref="InputException">The table cannot be read, or could be read in more than one way.</exception>
    public static ImportedScenario Load(
        string path,
        Infrastructure? infrastructure = null,
        IReadOnlyList<string>? stations = null,
        string? encoding = null
    ) => Read(InputFile.Load(path), infrastructure, stations, encoding);

    /// <summary>As <see cref="Load"/>, from a file or a stream that has been read.</summary>
    public static ImportedScenario Read(
        InputFile file,
        Infrastructure? infrastructure = null,
        IReadOnlyList<string>? stations = null,
        string? encoding = null
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        List<TrainTable> tables = FindTables(file, encoding);
        ImportedTimetable timetable = tables[0].Read(file.Name, stations);

        // In a text file, the further tables are only the same one under other delimiters.
        IEnumerable<Grid> unusedSheets = tables.Skip(1).Select(table => table.Grid).Where(grid => grid.IsWorksheet);
        IEnumerable<string> sheetNotes = unusedSheets.Select(sheet => Workbook.NotUsed(sheet, "trains"));
        timetable = timetable with { Notes = [.. timetable.Notes, .. tables[0].Grid.Notes, .. sheetNotes] };
        return (infrastructure ?? new Infrastructure()).Build(timetable, Usual);
    }

    /// <summary>Whether a file shows trains. A number such as 1e-3 is not taken for a route.</summary>
    internal static bool HasTrains(InputFile file)
    {
        static bool IsTrain(GridRow row) =>
            IsSurelyTrain(row) && Spelling.Number(TableColumns.Paper.Cell(row, Field.Route)) is null;
        return Grid.Readings(file, "latin1")
            .Any(grid => TableWithHeader(grid) is not null || grid.Rows.Take(MostTitleRows).Any(IsTrain));
    }

    /// <summary>The readings of a file that hold trains. Visible ones come first, and of those, the ones with a header.</summary>
    private static List<TrainTable> FindTables(InputFile file, string? encoding)
    {
        List<Grid> readings = [.. Grid.Readings(file, encoding)];
        IEnumerable<TrainTable> found = readings.Select(TableIn).OfType<TrainTable>();
        List<TrainTable> tables = [.. found.OrderBy(table => table.Grid.IsHidden).ThenBy(table => table.Header is null)];
        if (tables.Count == 0)
        {
            readings.ForEach(grid => grid.RequireValues(grid.Rows.Take(MostTitleRows)));
            throw new InputException(
                $"{file.Name}: no table of trains was found. It needs a header such as \"train, route, run, dwell\", "
                    + "or rows such as \"21, A-E, 5, B:2;C:5;D:2\"."
            );
        }

        return tables;
    }

    private static TrainTable? TableIn(Grid grid) => TableWithHeader(grid) ?? TableWithoutHeader(grid);

    private static TrainTable? TableWithHeader(Grid grid)
    {
        foreach ((int index, GridRow row) in grid.Rows.Take(MostTitleRows).Index())
        {
            if (TableColumns.OfHeader(grid, row) is { } columns)
            {
                return TableUnder(grid, row, columns, grid.Rows.Skip(index + 1));
            }
        }

        return null;
    }

    /// <summary>A header may go on with finer titles, such as the sections under a merged "run", and a row of units.</summary>
    private static TrainTable TableUnder(Grid grid, GridRow header, TableColumns columns, IEnumerable<GridRow> below)
    {
        int headerRows = 0;
        foreach (GridRow row in below.Take(MostTitleRows))
        {
            if (columns.WithUnitsFrom(row, header) is { } withUnits)
            {
                columns = withUnits;
            }
            else if (RepeatsTitleOfTrains(row, header, columns) && TableColumns.OfHeader(grid, row) is { } finer)
            {
                columns = finer.WithUnitsOfHeadings(header);
                header = row;
            }
            else
            {
                break;
            }

            headerRows++;
        }

        return new TrainTable(grid, columns, below.Skip(headerRows)) { Header = header };
    }

    private static bool RepeatsTitleOfTrains(GridRow row, GridRow header, TableColumns columns) =>
        columns.Cell(row, Field.Train) == columns.Cell(header, Field.Train);

    private static TrainTable? TableWithoutHeader(Grid grid)
    {
        if (!grid.Rows.Take(MostTitleRows).Any(IsSurelyTrain))
        {
            return null;
        }

        // A first train with a mistake in it must be reported, and not passed over as a title.
        return new TrainTable(grid, TableColumns.Paper, grid.Rows.SkipWhile(row => !MayBeTrain(row)));
    }

    private static bool IsSurelyTrain(GridRow row)
    {
        string run = TableColumns.Paper.Cell(row, Field.Run);
        return HasRoute(row) && run != "" && char.IsDigit(run[0]);
    }

    private static bool MayBeTrain(GridRow row)
    {
        bool reachesRunColumn = row.Cells.Length > TableColumns.Paper.Fields[Field.Run];
        string run = TableColumns.Paper.Cell(row, Field.Run);
        bool hidesSomething = row.Cells.Any(cell => MisreadCells.UnsavedAddress(cell) is not null);
        return reachesRunColumn && (HasRoute(row) || run.Any(char.IsDigit) || hidesSomething);
    }

    private static bool HasRoute(GridRow row) => StationPair.Parse(TableColumns.Paper.Cell(row, Field.Route)) is not null;
}
