using System.Globalization;
using System.Text.Json.Nodes;
using nietras.SeparatedValues;
using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>Rows of text and numbers under named columns: the one form behind CSV files, JSON rows and printed tables.</summary>
internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    /// <summary>How many rows are looked at to decide a column's alignment.</summary>
    private const int RowsSampled = 100;

    /// <summary>A study's rows, with every column that any of them has, or <paramref name="only"/> the given ones.</summary>
    public static Table Of(IReadOnlyList<Row> rows, IEnumerable<string>? only = null)
    {
        string[] columns = [.. only ?? rows.SelectMany(row => row.Columns).Distinct()];
        Cell[] CellsOf(Row row) => [.. columns.Select(column => row[column])];
        return new Table(columns, [.. rows.Select(CellsOf)]);
    }

    /// <summary>This table with a column of text on its right.</summary>
    public Table WithColumn(string name, IEnumerable<string> texts) => WithCells(name, texts.Select(text => (Cell)text));

    public Table WithCells(string name, IEnumerable<Cell> cells)
    {
        List<Cell[]> rows = [];
        foreach ((IReadOnlyList<Cell> row, Cell cell) in Rows.Zip(cells))
        {
            rows.Add([.. row, cell]);
        }

        return new Table([.. Columns, name], rows);
    }

    public bool IsNumeric(int column) => Rows.Take(RowsSampled).Any(row => row[column].Number is not null);

    public string ToCsv()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        WriteCsv(text);
        return text.ToString();
    }

    /// <summary>RFC 4180, with numbers in full precision, and with the same line ends on every system.</summary>
    public void WriteCsv(TextWriter output)
    {
        output.NewLine = "\n";
        using SepWriter writer = new Sep(',').Writer(options => options with { Escape = true }).To(output, leaveOpen: true);
        string[] titles = [.. Columns.Select(AsText)];
        writer.Header.Add(titles);
        foreach (IReadOnlyList<Cell> cells in Rows)
        {
            using SepWriter.Row row = writer.NewRow();
            for (int column = 0; column < Columns.Count; column++)
            {
                Cell cell = cells[column];
                row[titles[column]].Set(cell.Text is null ? cell.Exact : AsText(cell.Text));
            }
        }
    }

    /// <summary>An object for each row, with the columns as its keys.</summary>
    public JsonArray ToJson() => JsonFile.List(Rows, RowToJson);

    /// <summary>The objects of <see cref="ToJson"/>, each made when it is read.</summary>
    public IEnumerable<JsonObject> ToJsonRows() => Rows.Select(RowToJson);

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, also after characters that do not show. An apostrophe tells it
    /// that this is text.
    /// </summary>
    private static string AsText(string text)
    {
        static bool Shows(char sign) =>
            !char.IsWhiteSpace(sign) && char.GetUnicodeCategory(sign) is not (UnicodeCategory.Control or UnicodeCategory.Format);

        bool isLikeFormula = Spelling.WithHalfWidth(text).FirstOrDefault(Shows) is '=' or '+' or '-' or '@';
        return (isLikeFormula ? "'" + text : text).ReplaceLineEndings("\n");
    }

    private JsonObject RowToJson(IReadOnlyList<Cell> cells)
    {
        var row = new JsonObject();
        foreach ((string column, Cell cell) in Columns.Zip(cells))
        {
            row.Add(column, cell.ToJson());
        }

        return row;
    }
}
