using System.Text.RegularExpressions;

namespace QuantumRail;

/// <summary>A row of a <see cref="Grid"/>: its line in the file, and its trimmed cells without the empty ones at the end.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    public static GridRow Of(int line, IEnumerable<string> cells)
    {
        string[] trimmed = [.. cells.Select(Spelling.Canonical)];
        return new GridRow(line, trimmed[..(Array.FindLastIndex(trimmed, cell => cell.Length > 0) + 1)]);
    }
}

/// <summary>A table as people keep one, in delimited text or in a workbook. Blank rows are left out.</summary>
/// <param name="Source">What errors call it.</param>
/// <param name="Delimiter">The character between cells, or null for a worksheet.</param>
/// <param name="Rows">The rows, read as they are needed.</param>
internal sealed partial record Grid(string Source, char? Delimiter, IEnumerable<GridRow> Rows)
{
    public static bool IsWorkbook(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLSM" or ".XLS";

    /// <summary>Each way to read a file: every sheet of a workbook, or the text under each delimiter that it contains.</summary>
    public static IEnumerable<Grid> Readings(string path, string? encoding) =>
        IsWorkbook(path) ? Workbook.Sheets(path) : OfText(TextFile.Read(path, encoding), path);

    public static IEnumerable<Grid> OfText(string text, string source) =>
        "\t;,|"
            .Where(text.Contains)
            .DefaultIfEmpty(',')
            .Select(delimiter => new Grid(source, delimiter, Split(text, delimiter, source)));

    public InputException Error(GridRow row, string cause) =>
        new($"{Source}: {(Delimiter is null ? "row" : "line")} {row.Line}: {cause}");

    /// <summary>Reads a number with a decimal point or comma, or returns null. A separator that could also mark thousands is an error.</summary>
    public double? Number(GridRow row, string text)
    {
        text = text.Replace('−', '-');
        if (Thousands().Match(text) is { Success: true } match && match.Groups[1].Value == (Delimiter == ';' ? "." : ","))
        {
            throw Error(
                row,
                $"{Spelling.Quote(text)} could have a decimal or a thousands separator. Write it without one, or with another digit at the end."
            );
        }

        return Spelling.Number(text.Replace(',', '.'));
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex Thousands();

    private static IEnumerable<GridRow> Split(string text, char delimiter, string source)
    {
        using var reader = new DelimitedReader(new StringReader(text), delimiter, source);
        while (reader.Read())
        {
            if (
                GridRow.Of(reader.Line, Enumerable.Range(0, reader.Count).Select(column => reader[column].ToString())) is
                { Cells.Length: > 0 } row
            )
            {
                yield return row;
            }
        }
    }
}
