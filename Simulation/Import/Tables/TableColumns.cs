using System.Text.RegularExpressions;

namespace QuantumRail.Simulation;

/// <summary>What a column with a known title says of a train.</summary>
internal enum Field
{
    Train,
    Route,
    From,
    To,
    Run,
    Dwell,
    Ready,
    Weight,
}

/// <summary>A column that is no <see cref="Field"/>: a section's running time, a station's dwell, or the user's notes.</summary>
/// <param name="Index">Its place in the row.</param>
/// <param name="Title">Its title, without a unit or the word "run" or "dwell".</param>
/// <param name="IsMarkedAsTime">Whether the title had one of those words.</param>
internal sealed record OtherColumn(int Index, string Title, bool IsMarkedAsTime);

/// <summary>What the columns of a table of trains mean.</summary>
/// <param name="Fields">The column of each field that the table has.</param>
/// <param name="Others">Every other column that has a title.</param>
internal sealed partial record TableColumns(Dictionary<Field, int> Fields, List<OtherColumn> Others)
{
    /// <summary>The titles of each field in English and Chinese, without spaces or punctuation.</summary>
    private static readonly Dictionary<Field, string[]> Titles = new()
    {
        [Field.Train] = ["train", "id", "trainid", "trainno", "trainnumber", "number", "车次", "列车"],
        [Field.Route] = ["route", "径路", "路线", "线路"],
        [Field.From] = ["from", "origin", "始发站", "起点"],
        [Field.To] = ["to", "destination", "终到站", "终点"],
        [Field.Run] = ["run", "runtime", "runningtime", "traveltime", "intervaltraveltime", "区间运行时间", "运行时间"],
        [Field.Dwell] = ["dwell", "dwells", "dwelltime", "dwelltimes", "stops", "durationofstayateachstation", "停站时间"],
        [Field.Ready] = ["ready", "readytime", "departure", "就绪时间", "发车时间"],
        [Field.Weight] = ["weight", "权重"],
    };

    /// <summary>The columns of the paper's Table 2, for a table without a header.</summary>
    public static TableColumns Paper { get; } = new(
        Fields: new()
        {
            [Field.Train] = 0,
            [Field.Route] = 1,
            [Field.Run] = 2,
            [Field.Dwell] = 3,
        },
        Others: []
    );

    /// <summary>The index of the last column that has a meaning or a title.</summary>
    public int Last => Fields.Values.Concat(Others.Select(other => other.Index)).Max();

    /// <summary>Reads a row as a header, or returns null if it is none.</summary>
    public static TableColumns? OfHeader(Grid grid, GridRow row)
    {
        var columns = new TableColumns([], []);
        string? repeatedTitle = null;
        foreach ((int index, string cell) in row.Cells.Index().Where(cell => cell.Item != ""))
        {
            string title = UnitSuffix().Replace(cell, "");
            if (FieldTitled(title) is not { } field)
            {
                columns.Others.Add(new OtherColumn(index, TimeWord().Replace(title, ""), TimeWord().IsMatch(title)));
            }
            else if (!columns.Fields.TryAdd(field, index))
            {
                repeatedTitle = cell;
            }
        }

        if (!columns.CanDescribeTrains())
        {
            return null;
        }

        if (repeatedTitle is not null)
        {
            throw grid.Error(row, $"the column {Spelling.Quote(repeatedTitle)} means the same as one before it");
        }

        return columns;
    }

    public bool Has(Field field) => Fields.ContainsKey(field);

    /// <summary>A row's cell for a field. It is empty if the table lacks the field.</summary>
    public string Cell(GridRow row, Field field) => Fields.TryGetValue(field, out int column) ? row[column] : "";

    private static Field? FieldTitled(string title)
    {
        string letters = string.Concat(title.Where(char.IsLetterOrDigit));
        foreach ((Field field, string[] titles) in Titles)
        {
            if (titles.Contains(letters, StringComparer.OrdinalIgnoreCase))
            {
                return field;
            }
        }

        return null;
    }

    [GeneratedRegex(@"\s*[/(\[（]\s*(min|mins|minutes|分|分钟)\s*[)\]）]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"^(run|dwell)[\s_:]+|[\s_]+(run|dwell)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeWord();

    /// <summary>A header needs the train's column, and one more field or a section.</summary>
    private bool CanDescribeTrains()
    {
        bool hasSection = Others.Exists(other => StationPair.Parse(other.Title) is not null);
        return Has(Field.Train) && (Fields.Count > 1 || hasSection);
    }
}
