using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace QuantumRail;

/// <summary>A row of a <see cref="Grid"/>: its line in the file, and its trimmed cells without the empty ones at the end.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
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
        IsWorkbook(path) ? Sheets(path) : OfText(TextFile.Read(path, encoding), path);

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

        return
            double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex Thousands();

    private static GridRow Row(int line, IEnumerable<string> cells)
    {
        string[] trimmed = [.. cells.Select(Spelling.Canonical)];
        return new GridRow(line, trimmed[..(Array.FindLastIndex(trimmed, cell => cell.Length > 0) + 1)]);
    }

    private static IEnumerable<GridRow> Split(string text, char delimiter, string source)
    {
        using var reader = new DelimitedReader(new StringReader(text), delimiter, source);
        while (reader.Read())
        {
            if (
                Row(reader.Line, Enumerable.Range(0, reader.Count).Select(column => reader[column].ToString())) is
                { Cells.Length: > 0 } row
            )
            {
                yield return row;
            }
        }
    }

    private static List<Grid> Sheets(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var file = new MemoryStream(TextFile.ReadBytes(path).ToArray());
        try
        {
            if (file.ReadByte() == 'P')
            {
                using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
                Require.Range(
                    zip.Entries.Sum(entry => (double)entry.Length),
                    0,
                    TextFile.MostBytes,
                    $"{path}: the unzipped size in bytes"
                );
            }

            file.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file);
            var sheets = new List<Grid>();
            do
            {
                Require.Range(
                    (double)reader.RowCount * reader.FieldCount,
                    0,
                    50_000_000,
                    $"{path}: the number of cells in a sheet"
                );
                var rows = new List<GridRow>();
                for (int line = 1; reader.Read(); line++)
                {
                    rows.Add(Row(line, Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))));
                }

                sheets.Add(
                    new Grid($"{path}: sheet {Spelling.Quote(reader.Name)}", null, rows.FindAll(row => row.Cells.Length > 0))
                );
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports a damaged file by whatever exception its parsing happens to meet.
            throw new InputException($"{path}: cannot be read as a workbook: {error.Message}", error);
        }
    }

    private static string Text(object? value) =>
        value switch
        {
            double number => number.Text(),
            DateTime time => time.AddMilliseconds(500)
                .ToString(time.Year < 1901 ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
