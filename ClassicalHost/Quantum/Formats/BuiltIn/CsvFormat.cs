using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// A square matrix Q, read as E = zᵀQz, so a triangular matrix and its symmetric form are the same function. A blank cell is 0.
/// A title, a row of labels and a column of labels are allowed. Columns are matched to rows by their labels.
/// </summary>
internal sealed partial class CsvFormat : IReadableFormat
{
    public QuboFormat Name => QuboFormat.Csv;

    public Recognition Recognize(QuboSource source)
    {
        if (source.File.IsWorkbook || source.File.HasExtension(".csv", ".tsv"))
        {
            return Evidence.Signature;
        }

        string[][] lines = source.FirstLines;
        if (lines.Length == 0)
        {
            return Evidence.None;
        }

        if (lines[^1].Any(word => word.Contains(',') || word.Contains(';')))
        {
            return Evidence.Delimiters;
        }

        bool isThreeByThree = lines is [[_, _, _], [_, _, _], [_, _, _]];
        return isThreeByThree ? new Recognition(Evidence.WordCount, "a 3 by 3 matrix") : Evidence.LastResort;
    }

    public QuboReading Read(QuboSource source)
    {
        Grid grid = source.File.IsWorkbook ? Workbook.Sheets(source.File)[0] : SplitIntoCells(source.Text, source.Path);
        var table = new MatrixTable(grid, source.Path);
        if (grid.Delimiter == '\t' && !source.Text.Contains('\t'))
        {
            RequireNoGaps(grid, table);
        }

        var declarations = new Declarations(source.Error);
        foreach (GridRow title in table.Titles)
        {
            declarations.Read(string.Join(grid.Delimiter ?? ' ', title.Cells), title.Line);
        }

        var function = new Qubo(table.Rows.Count, ReadTerms(grid, table), declarations.Offset);
        return new QuboReading(function) { Vartype = declarations.Vartype };
    }

    private static Grid SplitIntoCells(string text, string path)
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

    /// <summary>Spaces cannot show which cells are blank. So each row must be whole, or end at the diagonal.</summary>
    private static void RequireNoGaps(Grid grid, MatrixTable table)
    {
        foreach ((int i, GridRow row) in table.Rows.Index())
        {
            int numbers = row.Cells.Length - table.FirstColumn;
            if (numbers != table.Rows.Count && numbers != i + 1)
            {
                throw grid.Error(row, $"the row has {numbers} of {table.Rows.Count} numbers. Write 0 for each that is left out.");
            }
        }
    }

    private static IEnumerable<Term> ReadTerms(Grid grid, MatrixTable table)
    {
        foreach ((int i, GridRow row) in table.Rows.Index())
        {
            for (int column = table.FirstColumn; column < row.Cells.Length; column++)
            {
                string cell = row[column];
                if (cell == "")
                {
                    continue;
                }

                if (grid.Number(row, cell) is not { } weight || Math.Abs(weight) > Qubo.LargestWeight)
                {
                    throw grid.Error(row, $"column {column + 1}: {Spelling.Quote(cell)} is not a finite number");
                }

                yield return new Term(i, table.VariableOfColumn[column - table.FirstColumn], weight);
            }
        }
    }

    [GeneratedRegex(@"(?<=\S) +(?=\S)")]
    private static partial Regex SpacesBetweenWords();
}
