using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// A square matrix Q, read as E = zᵀQz, so a triangular matrix and its symmetric form are the same function. A blank cell is 0.
/// A title, a row of labels and a column of labels are allowed.
/// </summary>
internal sealed partial class CsvFormat : IReadableFormat
{
    private const int LargestSide = 4000;
    private const int MostTitleRows = 50;

    public QuboFormat Name => QuboFormat.Csv;

    public Recognition Recognize(QuboSource source)
    {
        if (source.IsWorkbook || source.HasExtension(".csv") || source.HasExtension(".tsv"))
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

    public Qubo Read(QuboSource source)
    {
        Grid grid = source.IsWorkbook ? Workbook.Sheets(source.Path)[0] : SplitIntoCells(source.Text, source.Path);
        List<GridRow> rows = [.. grid.Rows.Take(MostTitleRows + LargestSide).SkipWhile(row => IsMostlyText(grid, row))];
        bool hasNumberedLabels = HasNumberedLabels(rows);
        if (hasNumberedLabels)
        {
            rows.RemoveAt(0);
        }

        bool hasLabelColumn = hasNumberedLabels || rows.TrueForAll(row => IsText(grid, row, row[0]));
        int firstColumn = hasLabelColumn ? 1 : 0;
        int side = Require.Range(rows.Count, 1, LargestSide, $"{source.Path}: the number of rows of numbers");
        RequireSquare(grid, rows, firstColumn);
        return new Qubo(side, ReadTerms(grid, rows, firstColumn));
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
        string separated = text.Contains(',') ? text : SpacesBetweenWords().Replace(text, "\t");
        return Grid.OfText(separated, path).First();
    }

    private static bool IsText(Grid grid, GridRow row, string cell) => cell != "" && grid.Number(row, cell) is null;

    private static bool IsMostlyText(Grid grid, GridRow row)
    {
        int texts = row.Cells.Count(cell => IsText(grid, row, cell));
        int filled = row.Cells.Count(cell => cell != "");
        return 2 * texts > filled;
    }

    /// <summary>Whether rows and columns are numbered from 0 or 1 beside an empty corner, as pandas writes a matrix.</summary>
    private static bool HasNumberedLabels(List<GridRow> rows)
    {
        if (rows is not [{ Cells: ["", "0" or "1", ..] } top, _, ..])
        {
            return false;
        }

        string[] columnLabels = top.Cells[1..];
        IEnumerable<string> rowLabels = rows.Skip(1).Select(row => row[0]);
        int first = columnLabels[0] == "0" ? 0 : 1;
        IEnumerable<string> numbers = Enumerable.Range(first, columnLabels.Length).Select(number => number.Text());
        return columnLabels.SequenceEqual(numbers) && columnLabels.SequenceEqual(rowLabels);
    }

    private static void RequireSquare(Grid grid, List<GridRow> rows, int firstColumn)
    {
        GridRow widest = rows.MaxBy(row => row.Cells.Length)!;
        int columns = widest.Cells.Length - firstColumn;
        if (columns != rows.Count)
        {
            string shape = $"{Spelling.Count(rows.Count, "row")} and {Spelling.Count(columns, "column")}";
            throw grid.Error(widest, $"the matrix has {shape}, and must be square");
        }
    }

    private static IEnumerable<Term> ReadTerms(Grid grid, List<GridRow> rows, int firstColumn)
    {
        foreach ((int i, GridRow row) in rows.Index())
        {
            for (int column = firstColumn; column < row.Cells.Length; column++)
            {
                string cell = row[column];
                if (cell == "")
                {
                    continue;
                }

                if (grid.Number(row, cell) is not { } weight)
                {
                    throw grid.Error(row, $"column {column + 1}: {Spelling.Quote(cell)} is not a finite number");
                }

                yield return new Term(i, column - firstColumn, weight);
            }
        }
    }

    [GeneratedRegex(@"(?<=\S) +(?=\S)")]
    private static partial Regex SpacesBetweenWords();
}
