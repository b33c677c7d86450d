using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>One measurement: cells under their column names, in order. A column that it lacks reads as empty.</summary>
internal sealed class Row
{
    private readonly OrderedDictionary<string, Cell> cells = [];

    /// <summary>Starts with the cells of other rows.</summary>
    public Row(params IEnumerable<Row> others)
    {
        foreach ((string column, Cell cell) in others.SelectMany(other => other.cells))
        {
            cells[column] = cell;
        }
    }

    public IEnumerable<string> Columns => cells.Keys;

    public Cell this[string column]
    {
        get => cells.GetValueOrDefault(column);
        set => cells[column] = value;
    }

    public static Row Read(JsonPlace place)
    {
        var row = new Row();
        foreach ((string column, JsonPlace value) in place.Members(trim: false))
        {
            row[column] = ReadCell(value);
        }

        return row;
    }

    /// <summary>The cell's number, or NaN if it has none.</summary>
    public double Number(string column) => this[column].Number ?? double.NaN;

    /// <summary>A new row with just the given columns.</summary>
    public Row Only(IEnumerable<string> columns)
    {
        var row = new Row();
        foreach (string column in columns)
        {
            row[column] = this[column];
        }

        return row;
    }

    /// <summary>Text that is equal for two rows exactly when they agree in the given columns.</summary>
    public string Key(IEnumerable<string> columns) => string.Join('\n', columns.Select(column => this[column].Exact));

    public JsonObject ToJson() => new(cells.Select(cell => KeyValuePair.Create(cell.Key, cell.Value.ToJson())));

    public Dictionary<string, object?> ToDictionary() =>
        cells.ToDictionary(cell => cell.Key, cell => cell.Value.Text ?? (object?)cell.Value.Number);

    private static Cell ReadCell(JsonPlace value)
    {
        if (value.Kind == JsonValueKind.Null)
        {
            return default;
        }

        if (value.Kind == JsonValueKind.String)
        {
            return value.Text(int.MaxValue);
        }

        return value.Number(double.MinValue, double.MaxValue);
    }
}
