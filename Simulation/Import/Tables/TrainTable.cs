namespace QuantumRail.Simulation;

/// <summary>Reads the trains from the rows of a table, in the paper's form or with a column for each section and station.</summary>
internal sealed class TrainTable(Grid grid, TableColumns columns, IEnumerable<GridRow> body)
{
    private static readonly char[] ListSeparators = [';', '；', '|', '\n'];

    private static readonly string[] TotalLabels = ["total", "totals", "sum", "合计", "总计"];

    // Each station under the spelling in which it was first met, so that letter case does not matter.
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(string, string), int> sectionColumns = [];
    private readonly Dictionary<string, int> stationColumns = [];

    public Grid Grid => grid;

    /// <summary>What was left out, in sentences for the user.</summary>
    public List<string> Notes { get; } = [];

    public (List<string> Line, TimeSpan Start, List<Train> Trains) Read(IReadOnlyList<string>? stations)
    {
        List<GridRow> rows = [.. body.Take(ScenarioReader.MostTrains + 1)];
        if (
            rows is [_, .., GridRow last]
            && TotalLabels.Contains(last[columns[Field.Train]].TrimEnd(':'), StringComparer.OrdinalIgnoreCase)
        )
        {
            rows.Remove(last);
            Notes.Add($"The last row, {Spelling.Quote(last[columns[Field.Train]])}, is taken for a total and not for a train.");
        }

        Require.Range(rows.Count, 1, ScenarioReader.MostTrains, $"{grid.Source}: the number of trains");
        List<string>? given = stations?.Select(Station).ToList();
        foreach ((int column, string title, bool isMarked) in columns.Others)
        {
            if (
                TableColumns.Ends(title) is var (from, to)
                && (isMarked || columns[Field.Run] < 0)
                && !sectionColumns.TryAdd((Station(from), Station(to)), column)
            )
            {
                throw new InputException($"{grid.Source}: there are two columns for the section {Spelling.Quote(title)}");
            }
        }

        List<string>? line = given ?? (sectionColumns.Count > 0 ? TableLine.OfSections(grid, sectionColumns.Keys) : null);
        foreach (
            (int column, string title, bool isMarked) in columns.Others.Where(other =>
                !sectionColumns.ContainsValue(other.Column)
            )
        )
        {
            if (!isMarked && !spellings.ContainsKey(title) && title is not [>= 'A' and <= 'Z'])
            {
                Notes.Add($"The column {Spelling.Quote(title)} is not used.");
            }
            else if (!stationColumns.TryAdd(Station(title), column))
            {
                throw new InputException($"{grid.Source}: there are two columns for the station {Spelling.Quote(title)}");
            }
        }

        List<(string From, string To)> routes = rows.ConvertAll(row => Route(row, line));
        line ??= TableLine.OfCalls(
            grid,
            [.. rows.Zip(routes, (row, ends) => (string[])[ends.From, .. Dwells(row).Keys.Except([ends.From, ends.To]), ends.To])]
        );
        TimeSpan? start = rows.Min(row => ClockTime.Parse(row[columns[Field.Ready]]));
        if (
            rows.GroupBy(row => row[columns[Field.Train]]).FirstOrDefault(same => same.Key != "" && same.Count() > 1) is { } twins
        )
        {
            throw grid.Error(twins.ElementAt(1), $"duplicate id: train {Spelling.Quote(twins.Key)} is listed before");
        }

        return (line, start ?? TimeSpan.FromHours(8), [.. rows.Zip(routes, (row, ends) => ToTrain(row, ends, line, start))]);
    }

    private string Station(string name) => spellings.TryAdd(name = name.Trim(), name) ? name : spellings[name];

    private double Amount(GridRow row, string text, string what) =>
        grid.Number(row, text) is { } value and >= 0 and <= ScenarioReader.Largest
            ? value
            : throw grid.Error(
                row,
                text == ""
                    ? $"{what} is missing"
                    : $"{what} is {Spelling.Quote(text)}, and must be a number from 0 to {ScenarioReader.Largest.Text()}"
            );

    private (string From, string To) Route(GridRow row, List<string>? line)
    {
        (string route, string from, string to) = (row[columns[Field.Route]], row[columns[Field.From]], row[columns[Field.To]]);
        if (from != "" && to != "")
        {
            return (Station(from), Station(to));
        }

        if (TableColumns.Ends(route) is var (first, last))
        {
            return (Station(first), Station(last));
        }

        // With neither, a train runs up the line over the sections that it has times for.
        List<string> used = line?.FindAll(station =>
            sectionColumns.Any(section =>
                row[section.Value] != "" && (section.Key.Item1 == station || section.Key.Item2 == station)
            )
        )
            ?? [];
        return route + from + to == "" && used.Count > 1
            ? (used[0], used[^1])
            : throw grid.Error(
                row,
                $"the route {Spelling.Quote(route + from + to)} does not name two stations. Write A-E, or A - E if names have hyphens, or use from and to columns."
            );
    }

    private OrderedDictionary<string, double> Dwells(GridRow row)
    {
        // An unquoted list spills into the cells after the last column.
        int column = columns[Field.Dwell],
            last = columns.Fields.Values.Concat(columns.Others.Select(other => other.Column)).Max();
        if (column != last && row.Cells.Length > last + 1)
        {
            throw grid.Error(
                row,
                $"there are {row.Cells.Length} cells, and the header has {last + 1}. Put quotes round a cell that holds the delimiter."
            );
        }

        IEnumerable<(string Name, string Time)> listed = (column == last ? string.Join(';', row.Cells.Skip(column)) : row[column])
            .Split(ListSeparators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(item => item != "-")
            .Select(item =>
                item.Split([':', '：', '='], StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string time]
                    ? (name, time)
                    : throw grid.Error(row, $"the dwell {Spelling.Quote(item)} is not a station and its minutes, such as B:2")
            );
        var dwells = new OrderedDictionary<string, double>();
        foreach (
            (string name, string time) in listed.Concat(
                stationColumns.Select(station => (station.Key, row[station.Value])).Where(cell => cell.Item2 is not ("" or "-"))
            )
        )
        {
            if (!dwells.TryAdd(Station(name), Amount(row, time, $"the dwell at {name}")))
            {
                throw grid.Error(row, $"there are two dwells at {Spelling.Quote(name)}");
            }
        }

        return dwells;
    }

    private Train ToTrain(GridRow row, (string From, string To) ends, List<string> line, TimeSpan? start)
    {
        int Find(string name) =>
            line.IndexOf(name) is var index and >= 0
                ? index
                : throw grid.Error(row, $"no station {Spelling.Quote(name)} on the line{Spelling.Suggest(name, line)}");
        (string id, string ready, string weight) = (
            row[columns[Field.Train]],
            row[columns[Field.Ready]],
            row[columns[Field.Weight]]
        );
        var route = new Train(id == "" ? throw grid.Error(row, "the train has no id") : id, Find(ends.From), Find(ends.To));
        string[] stops = [.. Enumerable.Range(0, route.Legs + 1).Select(leg => line[route.Station(leg)])];
        string[] times = row[columns[Field.Run]].Split(ListSeparators, StringSplitOptions.TrimEntries);
        if (route.Legs == 0 || (times.Length != 1 && times.Length != route.Legs))
        {
            throw grid.Error(
                row,
                route.Legs == 0
                    ? $"the train starts and ends at {Spelling.Quote(ends.From)}"
                    : $"there are {times.Length} running times for {Spelling.Count(route.Legs, "section")}"
            );
        }

        string Time(int leg) =>
            new[] { (stops[leg], stops[leg + 1]), (stops[leg + 1], stops[leg]) }
                .Select(section => row[sectionColumns.GetValueOrDefault(section, -1)])
                .FirstOrDefault(cell => cell != "", times[times.Length == 1 ? 0 : leg]);
        OrderedDictionary<string, double> dwells = Dwells(row);
        return dwells.FirstOrDefault(dwell => dwell.Value > 0 && !stops.AsSpan(1..^1).Contains(dwell.Key)).Key is { } stray
            ? throw grid.Error(row, $"{Spelling.Quote(stray)} has a dwell, and is not a stop between {ends.From} and {ends.To}")
            : new Train(id, route.From, route.To)
            {
                Run =
                [
                    .. Enumerable
                        .Range(0, route.Legs)
                        .Select(leg => Amount(row, Time(leg), $"the running time {stops[leg]}-{stops[leg + 1]}")),
                ],
                Dwell = [.. stops.Skip(1).Select(stop => dwells.GetValueOrDefault(stop))],
                Ready =
                    ready == "" ? 0
                    : start is null ? Amount(row, ready, "the ready time")
                    : (ClockTime.Parse(ready) - start)?.TotalMinutes
                        ?? throw grid.Error(
                            row,
                            $"the ready time {Spelling.Quote(ready)} is not a clock time, as the others are"
                        ),
                Weight = weight == "" ? 1 : Amount(row, weight, "the weight"),
            };
    }
}
