using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace QuantumRail;

/// <summary>Reads the sheets of an Excel file as the text that their cells show.</summary>
internal static partial class Workbook
{
    public static List<Grid> Sheets(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var file = new MemoryStream();
        file.Write(TextFile.ReadBytes(path).Span);
        try
        {
            if (file.GetBuffer() is [(byte)'P', ..])
            {
                CheckUnzippedSize(file, path);
                ShowFormulaErrors(file);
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
                    rows.Add(GridRow.Of(line, Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue).Select(Text)));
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

    private static void CheckUnzippedSize(Stream file, string path)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        double bytes = zip.Entries.Sum(entry => (double)entry.Length);
        Require.Range(bytes, 0, TextFile.MostBytes, $"{path}: the unzipped size in bytes");
    }

    /// <summary>The library reads a cell such as #REF! as blank, which would pass for 0. So those cells are retyped as text.</summary>
    private static void ShowFormulaErrors(Stream file)
    {
        List<(string Name, string Xml)> retyped = [];
        using (var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
        {
            foreach (ZipArchiveEntry sheet in zip.Entries.Where(entry => SheetName().IsMatch(entry.FullName)))
            {
                using var reader = new StreamReader(sheet.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
                if (reader.ReadToEnd() is var xml && ErrorCell().IsMatch(xml))
                {
                    retyped.Add((sheet.FullName, ErrorCell().Replace(xml, "${1}str$2")));
                }
            }
        }

        foreach ((string name, string xml) in retyped)
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true);
            zip.GetEntry(name)!.Delete();
            using Stream sheet = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            sheet.Write(Encoding.Latin1.GetBytes(xml));
        }
    }

    [GeneratedRegex(@"worksheets[/\\][^/\\]+\.xml$", RegexOptions.IgnoreCase)]
    private static partial Regex SheetName();

    [GeneratedRegex("""(<(?:\w{1,20}:)?c\s[^<>]{0,200}?\bt=["'])e(["'])""")]
    private static partial Regex ErrorCell();

    private static string Text(object? value) =>
        value switch
        {
            double number => number.Text(),
            DateTime time => time.AddMilliseconds(500)
                .ToString(time.Year < 1901 ? "HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
