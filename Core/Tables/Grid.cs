using System.Text.RegularExpressions;

namespace QuantumRail;

/// <summary>A table as people keep one, in delimited text or in a workbook. Blank rows are left out.</summary>
/// <param name="Source">What errors call it.</param>
/// <param name="Delimiter">The character between cells, or null for a worksheet.</param>
/// <param name="Rows">The rows, read as they are needed.</param>
internal sealed partial record Grid(string Source, char? Delimiter, IEnumerable<GridRow> Rows)
{
    /// <summary>In the order in which they are tried. A comma comes late, since it may be a decimal separator.</summary>
    private static readonly char[] Delimiters = ['\t', ';', ',', '|'];

    public bool IsWorksheet => Delimiter is null;

    /// <summary>Whether it is a sheet that a spreadsheet program does not show.</summary>
    public bool IsHidden { get; init; }

    /// <summary>What to tell the user if it is read: that some or all of it is hidden.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Each way to read a file: every sheet of a workbook, or the text under each delimiter that it contains.</summary>
    public static IEnumerable<Grid> Readings(InputFile file, string? encoding) =>
        file.IsWorkbook ? Workbook.Sheets(file) : OfText(file.Text(encoding), file.Name);

    /// <summary>The text under each delimiter that it contains. There is always at least one.</summary>
    public static IEnumerable<Grid> OfText(string text, string source)
    {
        IEnumerable<char> delimiters = Delimiters.Where(text.Contains).DefaultIfEmpty(',');
        return delimiters.Select(delimiter => new Grid(source, delimiter, SplitRows(text, delimiter, source)));
    }

    public InputException Error(GridRow row, string cause)
    {
        string unit = IsWorksheet ? "row" : "line";
        return new InputException($"{Source}: {unit} {row.Line}: {cause}");
    }

    /// <summary>Refuses a cell that is a formula saved without its value.</summary>
    public void RequireValue(string cell)
    {
        if (IsWorksheet && MisreadCells.UnsavedAddress(cell) is { } address)
        {
            throw new InputException(
                $"{Source}: cell {address}: the formula was saved without its value. "
                    + "Open the file in a spreadsheet program, let it calculate, and save it again."
            );
        }
    }

    /// <summary>Refuses the first formula in some rows that was saved without its value.</summary>
    public void RequireValues(IEnumerable<GridRow> rows)
    {
        foreach (string cell in rows.SelectMany(row => row.Cells))
        {
            RequireValue(cell);
        }
    }

    /// <summary>
    /// Reads a number with a decimal point or comma, or returns null. A separator that could also mark thousands is an error.
    /// </summary>
    public double? Number(GridRow row, string text)
    {
        RequireValue(text);
        string number = Spelling.WithPlainMinus(Spelling.WithHalfWidth(text));

        // Spreadsheets part cells with semicolons where the comma is the decimal separator, and there a point marks thousands.
        char thousandsSeparator = Delimiter == ';' ? '.' : ',';
        if (number.Contains(thousandsSeparator) && ThreeDigitsAfterSeparator().IsMatch(number))
        {
            throw Error(
                row,
                $"{Spelling.Quote(number)} could have a decimal or a thousands separator. "
                    + "Write it without one, or with another digit at the end."
            );
        }

        return Spelling.Number(number.Replace(',', '.'));
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ThreeDigitsAfterSeparator();

    private static IEnumerable<GridRow> SplitRows(string text, char delimiter, string source)
    {
        using var reader = new DelimitedReader(new StringReader(text), delimiter, source);
        while (reader.Read())
        {
            var row = GridRow.Of(reader.Line, reader.Cells()) with { HasUnclosedQuote = reader.HasUnclosedQuote };
            if (!row.IsBlank)
            {
                yield return row;
            }
        }
    }
}
