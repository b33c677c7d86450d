namespace QuantumRail.Quantum;

/// <summary>
/// A square matrix Q, read as E = zᵀQz, so a triangular matrix and its symmetric form are the same function. A blank cell is 0.
/// A title, a row of labels and a column of labels are allowed. Columns are matched to rows by their labels.
/// A table with a term in each row is a <see cref="TermTable"/>.
/// </summary>
internal sealed class CsvFormat : IReadableFormat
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

        // Under a size of 2, two rows of two would also be a bundle of OR-Library, if both its problems had no entries.
        bool hasSizeOfTwo = lines is [["2"], [_, _], [_, _]] and not [_, [_, "0"], [_, "0"]];
        if (hasSizeOfTwo || lines[^1].Any(word => word.Contains(',') || word.Contains(';')))
        {
            return Evidence.Delimiters;
        }

        bool isThreeByThree = lines is [[_, _, _], [_, _, _], [_, _, _]];
        return isThreeByThree ? new Recognition(Evidence.WordCount, "a 3 by 3 matrix") : Evidence.LastResort;
    }

    public QuboReading Read(QuboSource source)
    {
        Grid grid = QuboGrid.Of(source);
        var terms = new TermTable(grid, source);
        if (terms.IsNoMatrix())
        {
            return terms.Read();
        }

        var table = new MatrixTable(grid);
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
        return new QuboReading(function) { Vartype = declarations.Vartype, Notes = [.. grid.Notes, .. table.Notes] };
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
}
