using System.Collections.Immutable;

namespace QuantumRail.Simulation;

/// <summary>Reads one train from its row of a <see cref="TrainTable"/>.</summary>
internal sealed class TrainRow
{
    /// <summary>What people put in a cell to say that the train does not stop.</summary>
    private const string NoDwell = "-";

    // Chinese text has full-width forms of the semicolon and the colon.
    private static readonly char[] ListSeparators = [';', '；', '|', '\n'];
    private static readonly char[] DwellSeparators = [':', '：', '='];

    private readonly Grid grid;
    private readonly GridRow row;
    private readonly TableColumns columns;
    private readonly TableStations stations;
    private readonly StationPair ends;

    public TrainRow(Grid grid, GridRow row, TableColumns columns, TableStations stations)
    {
        this.grid = grid;
        this.row = row;
        this.columns = columns;
        this.stations = stations;
        ends = stations.Register(ReadEnds());
    }

    public string Id => Cell(Field.Train);

    /// <summary>The ready time, if it is given as a clock time.</summary>
    public TimeSpan? ReadyClockTime => ClockTime.Parse(Cell(Field.Ready));

    /// <summary>The origin, the stations with a dwell in the order that the row has them in, and the destination.</summary>
    public string[] StoppingPattern()
    {
        IEnumerable<string> stops = ReadDwells().Keys.Where(station => !ends.Contains(station));
        return [ends.From, .. stops, ends.To];
    }

    /// <summary>The train on a line.</summary>
    /// <param name="line">The stations in line order.</param>
    /// <param name="start">The clock time of minute 0, or null if ready times are given in minutes.</param>
    public Train ToTrain(List<string> line, TimeSpan? start)
    {
        if (Id == "")
        {
            throw Error("the train has no id");
        }

        int from = FindStation(ends.From, line);
        int to = FindStation(ends.To, line);
        if (from == to)
        {
            throw Error($"the train starts and ends at {Spelling.Quote(ends.From)}");
        }

        string[] route = new Train(Id, from, to).StationNames(line);

        // Dwells come first: they find a row with too many cells, which would otherwise be blamed on its running times.
        ImmutableArray<double> dwell = ReadDwellAfterEachLeg(route);
        string weight = Cell(Field.Weight);
        return new Train(Id, from, to)
        {
            Run = ReadRunningTimes(route),
            Dwell = dwell,
            Ready = ReadReady(start),
            Weight = weight == "" ? Train.DefaultWeight : ParseAmount(weight, "the weight"),
        };
    }

    public InputException Error(string cause) => grid.Error(row, cause);

    private string Cell(Field field) => columns.Cell(row, field);

    private StationPair ReadEnds()
    {
        string route = Cell(Field.Route);
        string from = Cell(Field.From);
        string to = Cell(Field.To);
        if (from != "" && to != "")
        {
            return new StationPair(from, to);
        }

        string written = route + from + to;
        StationPair? found = written == "" ? EndsOfTimedSections() : StationPair.Parse(route);
        if (found is null)
        {
            throw Error(
                $"the route {Spelling.Quote(written)} does not name two stations. "
                    + "Write A-E, or A - E if names have hyphens, or use from and to columns."
            );
        }

        return found;
    }

    /// <summary>A train without a route runs up the line, over the sections that it has times for.</summary>
    private StationPair? EndsOfTimedSections()
    {
        if (stations.Line is not { } line)
        {
            return null;
        }

        StationPair[] timed = [.. stations.SectionColumns.Keys.Where(section => SectionCell(section) != "")];
        List<string> visited = line.FindAll(station => timed.Any(section => section.Contains(station)));
        return visited.Count > 1 ? new StationPair(visited[0], visited[^1]) : null;
    }

    private string SectionCell(StationPair section) =>
        stations.SectionColumns.TryGetValue(section, out int column) ? row[column] : "";

    private int FindStation(string name, List<string> line)
    {
        int index = line.IndexOf(name);
        if (index < 0)
        {
            throw Error($"no station {Spelling.Quote(name)} on the line{Spelling.Suggest(name, line)}");
        }

        return index;
    }

    private ImmutableArray<double> ReadRunningTimes(string[] route)
    {
        int legs = route.Length - 1;
        string[] listed = Cell(Field.Run).Split(ListSeparators, StringSplitOptions.TrimEntries);
        if (listed.Length == 1)
        {
            listed = [.. Enumerable.Repeat(listed[0], legs)];
        }

        if (listed.Length != legs)
        {
            throw Error($"there are {listed.Length} running times for {Spelling.Count(legs, "section")}");
        }

        var minutes = new double[legs];
        for (int leg = 0; leg < legs; leg++)
        {
            var section = new StationPair(route[leg], route[leg + 1]);
            string[] inOrderOfPreference = [SectionCell(section), SectionCell(section.Reversed()), listed[leg]];
            string time = inOrderOfPreference.FirstOrDefault(cell => cell != "", "");
            minutes[leg] = ParseAmount(time, $"the running time {section.From}-{section.To}");
        }

        return [.. minutes];
    }

    private ImmutableArray<double> ReadDwellAfterEachLeg(string[] route)
    {
        OrderedDictionary<string, double> dwells = ReadDwells();
        string[] stopsOnTheWay = route[1..^1];
        foreach ((string station, double minutes) in dwells)
        {
            if (minutes > 0 && !stopsOnTheWay.Contains(station))
            {
                throw Error($"{Spelling.Quote(station)} has a dwell, and is not a stop between {ends.From} and {ends.To}");
            }
        }

        return [.. route.Skip(1).Select(station => dwells.GetValueOrDefault(station))];
    }

    /// <summary>The minutes at each station, from the list of dwells and from the stations' own columns.</summary>
    private OrderedDictionary<string, double> ReadDwells()
    {
        var dwells = new OrderedDictionary<string, double>();
        foreach ((string name, string time) in ListedDwells().Concat(DwellsInOwnColumns()))
        {
            string station = stations.Register(name);
            double minutes = ParseAmount(time, $"the dwell at {name}");
            if (!dwells.TryAdd(station, minutes))
            {
                throw Error($"there are two dwells at {Spelling.Quote(name)}");
            }
        }

        return dwells;
    }

    private IEnumerable<(string Station, string Time)> ListedDwells()
    {
        const StringSplitOptions WithoutBlanks = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        foreach (string item in DwellList().Split(ListSeparators, WithoutBlanks).Where(item => item != NoDwell))
        {
            string[] parts = item.Split(DwellSeparators, StringSplitOptions.TrimEntries);
            if (parts is not [string station, string time] || station == "")
            {
                throw Error($"the dwell {Spelling.Quote(item)} is not a station and its minutes, such as B:2");
            }

            yield return (station, time);
        }
    }

    /// <summary>The text such as <c>B:2;C:5</c>. In the last column, an unquoted list may spill into further cells.</summary>
    private string DwellList()
    {
        int last = columns.Last;
        if (columns.Has(Field.Dwell) && columns.Fields[Field.Dwell] == last)
        {
            return string.Join(';', row.Cells.Skip(last));
        }

        if (row.Cells.Length > last + 1)
        {
            throw Error(
                $"there are {row.Cells.Length} cells, and the header has {last + 1}. "
                    + "Put quotes round a cell that holds the delimiter."
            );
        }

        return Cell(Field.Dwell);
    }

    private IEnumerable<(string Station, string Time)> DwellsInOwnColumns()
    {
        foreach ((string station, int column) in stations.DwellColumns)
        {
            if (row[column] is not ("" or NoDwell))
            {
                yield return (station, row[column]);
            }
        }
    }

    private double ReadReady(TimeSpan? start)
    {
        string ready = Cell(Field.Ready);
        if (ready == "")
        {
            return 0;
        }

        if (start is null)
        {
            return ParseAmount(ready, "the ready time");
        }

        if (ReadyClockTime is not { } clockTime)
        {
            throw Error($"the ready time {Spelling.Quote(ready)} is not a clock time, as the others are");
        }

        return (clockTime - start.Value).TotalMinutes;
    }

    /// <summary>Reads a time or a weight, which errors call <paramref name="what"/>.</summary>
    private double ParseAmount(string text, string what)
    {
        if (text == "")
        {
            throw Error($"{what} is missing");
        }

        if (grid.Number(row, text) is not { } amount || amount < 0 || amount > ScenarioReader.Largest)
        {
            throw Error($"{what} is {Spelling.Quote(text)}, and must be a number from 0 to {ScenarioReader.Largest.Text()}");
        }

        return amount;
    }
}
