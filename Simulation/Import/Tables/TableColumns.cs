using System.Text.RegularExpressions;

namespace QuantumRail.Simulation;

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

/// <summary>What the columns of a table of trains mean.</summary>
/// <param name="Fields">The column of each field that the table has.</param>
/// <param name="Others">Every other column with its title, less any "run" or "dwell": a section, a station, or the user's own notes.</param>
internal sealed partial record TableColumns(Dictionary<Field, int> Fields, List<(int Column, string Title, bool IsMarked)> Others)
{
    private static readonly Dictionary<string, Field> Titles = new Dictionary<Field, string>
    {
        [Field.Train] = "train|id|trainid|trainno|trainnumber|number|车次|列车",
        [Field.Route] = "route|径路|路线|线路",
        [Field.From] = "from|origin|始发站|起点",
        [Field.To] = "to|destination|终到站|终点",
        [Field.Run] = "run|runtime|runningtime|traveltime|intervaltraveltime|区间运行时间|运行时间",
        [Field.Dwell] = "dwell|dwells|dwelltime|dwelltimes|stops|durationofstayateachstation|停站时间",
        [Field.Ready] = "ready|readytime|departure|就绪时间|发车时间",
        [Field.Weight] = "weight|权重",
    }
        .SelectMany(field => field.Value.Split('|').Select(title => (title, field.Key)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly string[] Arrows = ["->", "→", "–", "—", " - ", " to ", "－", "-"];

    /// <summary>The paper's Table 2 without its header: train, route, running time, dwells.</summary>
    public static TableColumns Paper =>
        new(
            new()
            {
                [Field.Train] = 0,
                [Field.Route] = 1,
                [Field.Run] = 2,
                [Field.Dwell] = 3,
            },
            []
        );

    public int this[Field field] => Fields.GetValueOrDefault(field, -1);

    /// <summary>Reads a row as a header, or returns null if it is none.</summary>
    public static TableColumns? Of(Grid grid, GridRow row)
    {
        var columns = new TableColumns([], []);
        string? twice = null;
        foreach ((int column, string cell) in row.Cells.Index().Where(cell => cell.Item != ""))
        {
            string title = Unit().Replace(cell, "");
            if (Titles.TryGetValue(string.Concat(title.Where(char.IsLetterOrDigit)), out Field field))
            {
                twice = columns.Fields.TryAdd(field, column) ? twice : cell;
            }
            else
            {
                columns.Others.Add((column, Marker().Replace(title, ""), Marker().IsMatch(title)));
            }
        }

        return columns[Field.Train] < 0 || columns.Fields.Count + columns.Others.Count(other => Ends(other.Title) is not null) < 2
                ? null
            : twice is null ? columns
            : throw grid.Error(row, $"the column {Spelling.Quote(twice)} means the same as one before it");
    }

    /// <summary>The two stations of "A-E", or null. A plain hyphen counts only if there is no better separator, since names have hyphens too.</summary>
    public static (string From, string To)? Ends(string text) =>
        Arrows.Select(arrow => text.Split(arrow, StringSplitOptions.TrimEntries)).FirstOrDefault(parts => parts.Length > 1)
            is [{ Length: > 0 } from, { Length: > 0 } to]
            ? (from, to)
            : null;

    [GeneratedRegex(@"\s*[/(\[（]\s*(min|mins|minutes|分|分钟)\s*[)\]）]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^(run|dwell)[\s_:]+|[\s_]+(run|dwell)$", RegexOptions.IgnoreCase)]
    private static partial Regex Marker();
}
