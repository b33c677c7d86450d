using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace QuantumRail;

/// <summary>Reads the sheets of an Excel file as the text that their cells show.</summary>
internal static class Workbook
{
    public const int MostCells = 50_000_000;

    public static List<Grid> Sheets(InputFile input)
    {
        // The library needs the legacy code pages, which .NET has to be told to offer.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string path = input.Name;
        ReadOnlySpan<byte> bytes = input.Bytes.Span;
        using var file = new MemoryStream();
        file.Write(bytes);
        try
        {
            // An xlsx file is a zip, whose signature is "PK". The older xls is not.
            Dictionary<string, MisreadCells> misread = bytes.StartsWith((byte)'P') ? FindMisreadCells(file, path) : [];
            file.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(file);
            if (reader.ResultsCount == 0)
            {
                throw new InputException($"{path}: no sheet can be read. Save it as a plain Excel workbook, or as CSV.");
            }

            var sheets = new List<Grid>();
            do
            {
                sheets.Add(ReadSheet(reader, misread.GetValueOrDefault(reader.Name), path));
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports a damaged file by whatever exception its parsing happens to meet.
            throw new InputException($"{path}: cannot be read as a workbook: {error.Message}", error);
        }
    }

    private static Dictionary<string, MisreadCells> FindMisreadCells(Stream file, string path)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        double bytes = zip.Entries.Sum(entry => (double)entry.Length);
        Require.Range(bytes, 0, TextFile.MostBytes, $"{path}: the unzipped size in bytes");
        return MisreadCells.BySheetName(zip);
    }

    private static Grid ReadSheet(IExcelDataReader reader, MisreadCells? misread, string path)
    {
        double cells = (double)reader.RowCount * reader.FieldCount;
        Require.Range(cells, 0, MostCells, $"{path}: the number of cells in a sheet");
        var rows = new List<GridRow>();
        for (int rowNumber = 1; reader.Read(); rowNumber++)
        {
            Require.Range(rowNumber, 1, CellAddress.LastRow, $"{path}: the number of rows in a sheet");
            var texts = new string[reader.FieldCount];
            for (int column = 0; column < texts.Length; column++)
            {
                texts[column] = misread?.TextAt(new CellAddress(rowNumber, column)) ?? CellText.Of(reader, column);
            }

            var row = GridRow.Of(rowNumber, texts);
            if (!row.IsBlank)
            {
                rows.Add(row);
            }
        }

        string source = $"{path}: sheet {Spelling.Quote(reader.Name)}";
        return new Grid(source, Delimiter: null, MergedCells.Fill(rows, reader.MergeCells ?? [], source));
    }
}
