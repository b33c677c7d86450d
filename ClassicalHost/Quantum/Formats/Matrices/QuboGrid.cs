using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Finds the cells of a file that is a table: one sheet of a workbook, or text under its delimiter.</summary>
internal static partial class QuboGrid
{
    public static Grid Of(QuboSource source) => source.File.IsWorkbook ? SheetOf(source.File) : Of(source.Text, source.Path);

    public static Grid Of(string text, string path)
    {
        // The last line is surely numbers, so it shows the delimiter.
        string trimmed = text.TrimEnd();
        string lastLine = trimmed[(trimmed.LastIndexOf('\n') + 1)..];
        Grid? delimited = Grid.OfText(text, path).FirstOrDefault(grid => lastLine.Contains(grid.Delimiter!.Value));
        if (delimited is not null)
        {
            return delimited;
        }

        // With none there, either the last row has a single cell, or spaces part the cells.
        bool hasSpaces = SpacesBetweenWords().IsMatch(lastLine);
        string separated = hasSpaces || !text.Contains(',') ? SpacesBetweenWords().Replace(text, "\t") : text;
        return Grid.OfText(separated, path).First();
    }

    /// <summary>The first sheet with numbers. One that holds only words, such as a cover page, is passed over.</summary>
    private static Grid SheetOf(InputFile file)
    {
        static bool HasNumbers(Grid sheet) => sheet.Rows.Any(row => row.Cells.Any(cell => Spelling.Number(cell) is not null));
        List<Grid> sheets = Workbook.Sheets(file);
        List<Grid> withNumbers = sheets.FindAll(HasNumbers);
        Grid chosen = withNumbers.FirstOrDefault(sheets[0]);
        IEnumerable<string> others = withNumbers.Skip(1).Select(sheet => Workbook.NotUsed(sheet, "numbers"));
        return chosen with { Notes = [.. chosen.Notes, .. others] };
    }

    [GeneratedRegex(@"(?<=\S) +(?=\S)")]
    private static partial Regex SpacesBetweenWords();
}
