using System.Text.Json.Nodes;
using nietras.SeparatedValues;
using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>Rows of text and numbers under named columns: the one form behind CSV files, JSON rows and printed tables.</summary>
internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    public static Table Of(IReadOnlyList<Row> rows, IEnumerable<string>? only = null)
    {
        string[] columns = [.. only ?? rows.SelectMany(row => row.Columns).Distinct()];
        return new Table(columns, [.. rows.Select(row => Array.ConvertAll(columns, column => row[column]))]);
    }

    public bool IsNumeric(int column) => Rows.Take(100).Any(row => row[column].Number is not null);

    /// <summary>RFC 4180, with numbers in full precision.</summary>
    public string ToCsv()
    {
        using SepWriter writer = new Sep(',').Writer(options => options with { Escape = true }).ToText();
        writer.Header.Add([.. Columns]);
        foreach (IReadOnlyList<Cell> cells in Rows)
        {
            using SepWriter.Row row = writer.NewRow();
            foreach ((string column, Cell cell) in Columns.Zip(cells))
            {
                // A spreadsheet would run text that starts like a formula. The apostrophe is its own mark for "this is text".
                row[column].Set(cell.Text is ['=' or '+' or '-' or '@', ..] ? "'" + cell.Text : cell.Exact);
            }
        }

        return writer.ToString().ReplaceLineEndings("\n");
    }

    public JsonArray ToJson() =>
        JsonFile.List(Rows, cells => new JsonObject(
            Columns.Zip(cells, (column, cell) => KeyValuePair.Create(column, cell.ToJson()))
        ));
}
