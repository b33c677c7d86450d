namespace QuantumRail.Simulation;

/// <summary>A table of trains, in the paper's form or with a column for each section and station.</summary>
/// <param name="Grid">The sheet or text that holds it.</param>
/// <param name="Columns">What its columns mean.</param>
/// <param name="Body">The rows under any title and header.</param>
internal sealed record TrainTable(Grid Grid, TableColumns Columns, IEnumerable<GridRow> Body)
{
    private static readonly string[] TotalLabels = ["total", "totals", "sum", "合计", "总计"];

    /// <summary>Reads the line and the trains.</summary>
    /// <param name="path">The file.</param>
    /// <param name="givenLine">The stations in line order, or null to work that out.</param>
    public ImportedTimetable Read(string path, IReadOnlyList<string>? givenLine)
    {
        var notes = new List<string>();
        List<GridRow> body = ReadBodyWithoutTotal(notes);
        var stations = new TableStations(Grid, Columns, givenLine);
        notes.AddRange(stations.UnusedColumns.Select(title => $"The column {Spelling.Quote(title)} is not used."));

        List<TrainRow> rows = body.ConvertAll(row => new TrainRow(Grid, row, Columns, stations));
        List<string> line = stations.Line ?? TableLine.OfCalls(Grid, rows.ConvertAll(row => row.StoppingPattern()));
        RequireUniqueIds(rows);

        // If ready times are clock times, the earliest is minute 0.
        TimeSpan? start = rows.Min(row => row.ReadyClockTime);
        return new ImportedTimetable(
            Source: path,
            Name: Path.GetFileNameWithoutExtension(path),
            Start: start ?? Scenario.DefaultStart,
            Stations: line,
            Trains: rows.ConvertAll(row => row.ToTrain(line, start)),
            Notes: [$"Stations: {string.Join(", ", line)}.", .. notes]
        );
    }

    private static void RequireUniqueIds(List<TrainRow> rows)
    {
        foreach (IGrouping<string, TrainRow> sameId in rows.Where(row => row.Id != "").GroupBy(row => row.Id))
        {
            if (sameId.Count() > 1)
            {
                throw sameId.ElementAt(1).Error($"duplicate id: train {Spelling.Quote(sameId.Key)} is listed before");
            }
        }
    }

    private List<GridRow> ReadBodyWithoutTotal(List<string> notes)
    {
        List<GridRow> rows = [.. Body.Take(ScenarioReader.MostTrains + 1)];
        if (rows.Count > 1)
        {
            string label = Columns.Cell(rows[^1], Field.Train);
            if (TotalLabels.Contains(label.TrimEnd(':'), StringComparer.OrdinalIgnoreCase))
            {
                rows.RemoveAt(rows.Count - 1);
                notes.Add($"The last row, {Spelling.Quote(label)}, is taken for a total and not for a train.");
            }
        }

        Require.Range(rows.Count, 1, ScenarioReader.MostTrains, $"{Grid.Source}: the number of trains");
        return rows;
    }
}
