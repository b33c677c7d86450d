using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>One measurement of an experiment: cells under their column names, in order. A column that it lacks reads as empty.</summary>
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
            row[column] = value.Kind switch
            {
                JsonValueKind.Null => default,
                JsonValueKind.String => value.Text(int.MaxValue),
                _ => (Cell)value.Number(double.MinValue, double.MaxValue),
            };
        }

        return row;
    }

    /// <summary>The cell's number, or NaN if it has none.</summary>
    public double Number(string column) => this[column].Number ?? double.NaN;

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
}
