using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace QuantumRail;

/// <summary>Reads the sheets of an Excel file as the text that their cells show.</summary>
internal static class Workbook
{
    public const int MostCells = 50_000_000;

    /// <summary>The sheet that the user chose. Or else all of them, with the visible ones first.</summary>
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
            var names = new List<string>();
            do
            {
                names.Add(reader.Name);
                sheets.Add(ReadSheet(reader, misread.GetValueOrDefault(reader.Name), path));
            } while (reader.NextResult());
            return input.Sheet is { } chosen ? [sheets[IndexOf(chosen, names)]] : [.. sheets.OrderBy(sheet => sheet.IsHidden)];
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports a damaged file by whatever exception its parsing happens to meet.
            throw new InputException($"{path}: cannot be read as a workbook: {error.Message}", error);
        }
    }

    /// <summary>The note on a sheet that could have been read, and was not.</summary>
    public static string NotUsed(Grid sheet, string content) =>
        $"{sheet.Source}{(sheet.IsHidden ? ", which is hidden," : "")} also has {content}, and is not used. `Sheet` chooses one.";

    /// <summary>A sheet may be called 2, so names come before numbers.</summary>
    private static int IndexOf(string sheet, List<string> names)
    {
        List<string> plain = names.ConvertAll(name => Spelling.ReplaceControls(name.Trim(), '?'));
        int numbered = Enumerable.Range(1, names.Count).Select(number => number.Text()).ToList().IndexOf(sheet);
        return numbered >= 0 && !plain.Contains(sheet) ? numbered : Spelling.Choose(sheet, plain, "`Sheet`");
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
        var hiddenRows = new List<string>();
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
                hiddenRows.AddRange(reader.RowHeight == 0 ? [rowNumber.Text()] : []);
            }
        }

        string source = $"{path}: sheet {Spelling.Quote(reader.Name)}";
        bool isHidden = reader.VisibleState is not (null or "visible");
        bool IsHiddenColumn(int column) => reader.GetColumnWidth(column) == 0 && rows.Exists(row => row[column] != "");
        IEnumerable<int> columns = Enumerable.Range(0, reader.FieldCount);
        List<string> hiddenColumns = [.. columns.Where(IsHiddenColumn).Select(CellAddress.Letters)];
        string[] ofSheet = isHidden ? [$"{source} is hidden, and is read."] : [];
        return new Grid(source, Delimiter: null, MergedCells.Fill(rows, reader.MergeCells ?? [], source))
        {
            IsHidden = isHidden,
            Notes = [.. ofSheet, .. HiddenNote(source, "row", hiddenRows), .. HiddenNote(source, "column", hiddenColumns)],
        };
    }

    private static string[] HiddenNote(string source, string noun, List<string> hidden) =>
        hidden is [string first, ..]
            ? [$"{source}: what is hidden is read too: {Spelling.Count(hidden.Count, $"hidden {noun}")}, from {noun} {first}."]
            : [];
}
