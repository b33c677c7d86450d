using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace QuantumRail;

/// <summary>Reads the sheets of an Excel file as the text that their cells show.</summary>
internal static partial class Workbook
{
    private const int MostCells = 50_000_000;

    /// <summary>Excel counts days from the start of 1900, so a time without a date falls in or before that year.</summary>
    private const int EpochYear = 1900;

    public static List<Grid> Sheets(string path)
    {
        // The library needs the legacy code pages, which .NET has to be told to offer.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        ReadOnlySpan<byte> bytes = TextFile.ReadBytes(path).Span;
        using var file = new MemoryStream();
        file.Write(bytes);
        try
        {
            // An xlsx file is a zip, whose signature is "PK". The older xls is not.
            if (bytes.StartsWith((byte)'P'))
            {
                CheckUnzippedSize(file, path);
                RetypeFormulaErrorsAsText(file);
            }

            file.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file);
            var sheets = new List<Grid>();
            do
            {
                sheets.Add(ReadSheet(reader, path));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports a damaged file by whatever exception its parsing happens to meet.
            throw new InputException($"{path}: cannot be read as a workbook: {error.Message}", error);
        }
    }

    private static Grid ReadSheet(IExcelDataReader reader, string path)
    {
        double cells = (double)reader.RowCount * reader.FieldCount;
        Require.Range(cells, 0, MostCells, $"{path}: the number of cells in a sheet");
        var rows = new List<GridRow>();
        int rowNumber = 0;
        while (reader.Read())
        {
            rowNumber++;
            IEnumerable<object?> values = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
            var row = GridRow.Of(rowNumber, values.Select(CellText));
            if (!row.IsBlank)
            {
                rows.Add(row);
            }
        }

        return new Grid($"{path}: sheet {Spelling.Quote(reader.Name)}", Delimiter: null, rows);
    }

    private static string CellText(object? value) =>
        value switch
        {
            double number => number.Text(),
            DateTime time => TimeText(time),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string TimeText(DateTime time)
    {
        string format = time.Year <= EpochYear ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss";

        // Formatting drops the fraction, so half a second more rounds to the nearest second.
        return time.AddMilliseconds(500).ToString(format, CultureInfo.InvariantCulture);
    }

    private static void CheckUnzippedSize(Stream file, string path)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        double bytes = zip.Entries.Sum(entry => (double)entry.Length);
        Require.Range(bytes, 0, TextFile.MostBytes, $"{path}: the unzipped size in bytes");
    }

    /// <summary>The library reads a cell such as #REF! as blank, which would pass for 0.</summary>
    private static void RetypeFormulaErrorsAsText(Stream file)
    {
        foreach ((string name, string xml) in SheetsWithFormulaErrors(file))
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true);
            zip.GetEntry(name)!.Delete();
            using Stream sheet = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            string retyped = ErrorCellType().Replace(xml, "${before}str${after}");
            sheet.Write(Encoding.Latin1.GetBytes(retyped));
        }
    }

    /// <summary>The XML is read as Latin-1, which gives back the same bytes when it is written, whatever they encode.</summary>
    private static List<(string Name, string Xml)> SheetsWithFormulaErrors(Stream file)
    {
        var sheets = new List<(string, string)>();
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => SheetPath().IsMatch(entry.FullName)))
        {
            using var reader = new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
            string xml = reader.ReadToEnd();
            if (ErrorCellType().IsMatch(xml))
            {
                sheets.Add((entry.FullName, xml));
            }
        }

        return sheets;
    }

    [GeneratedRegex(@"worksheets[/\\][^/\\]+\.xml$", RegexOptions.IgnoreCase)]
    private static partial Regex SheetPath();

    /// <summary>The type <c>e</c> in a cell's tag, such as <c>&lt;x:c r="B2" t="e"</c>.</summary>
    [GeneratedRegex("""(?<before><(?:\w{1,20}:)?c\s[^<>]{0,200}?\bt=["'])e(?<after>["'])""")]
    private static partial Regex ErrorCellType();
}
