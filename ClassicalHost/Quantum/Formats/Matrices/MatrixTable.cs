namespace QuantumRail.Quantum;

/// <summary>Where a square matrix stands in a table, among its titles and labels. The rows give the variables' order.</summary>
internal sealed class MatrixTable
{
    private const int MostTitleRows = 50;

    private readonly Grid grid;

    public MatrixTable(Grid grid)
    {
        this.grid = grid;
        List<GridRow> all = [.. grid.Rows.Take(MostTitleRows + SquareMatrix.LargestSide)];
        Titles = [.. all.TakeWhile(IsTitle)];
        Rows = all[Titles.Count..];
        if (Rows.Count == 0)
        {
            throw new InputException(
                $"{grid.Source}: no rows of numbers were found, and it is in no other format that is read. "
                    + "Save it as a matrix in CSV, or as lines of \"i j weight\"."
            );
        }

        if (MeaningOfSpareTopRow() is { } meaning)
        {
            Notes.Add($"{grid.Source}: the first row of numbers is taken for {meaning}.");
            Rows.RemoveAt(0);
        }

        bool hasNumbersAsLabels = HasNumbersAsLabels();
        if (hasNumbersAsLabels)
        {
            Titles.Add(Rows[0]);
            Rows.RemoveAt(0);
        }

        if (HasLabelsOnTheRight())
        {
            Titles[^1] = WithLabelFirst(Titles[^1]);
            Rows = Rows.ConvertAll(WithLabelFirst);
        }
        else if (HasColumnOfRemarks())
        {
            Rows = Rows.ConvertAll(row => GridRow.Of(row.Line, row.Cells.Take(Rows.Count + 1)));
        }

        bool hasRowLabels = hasNumbersAsLabels || HasRowNumbers() || Rows.TrueForAll(row => IsText(row, row[0]));
        FirstColumn = hasRowLabels ? 1 : 0;
        Require.Range(Rows.Count, 1, SquareMatrix.LargestSide, $"{grid.Source}: the number of rows of numbers");
        RequireSquare();
        VariableOfColumn = (hasRowLabels ? MatchColumnsToRows() : null) ?? [.. Enumerable.Range(0, Rows.Count)];
    }

    /// <summary>The rows above the numbers, labels included.</summary>
    public List<GridRow> Titles { get; }

    public List<GridRow> Rows { get; }

    /// <summary>What had to be assumed.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The cell of a row at which its numbers start.</summary>
    public int FirstColumn { get; }

    /// <summary>For each column of numbers, the row that has the same variable.</summary>
    public int[] VariableOfColumn { get; }

    private static bool CountsFromZeroOrOne(string[] labels)
    {
        int first = labels.Contains("0") ? 0 : 1;
        return Enumerable.Range(first, labels.Length).Select(number => number.Text()).ToHashSet().SetEquals(labels);
    }

    private static bool CountsUp(string[] labels)
    {
        int first = Spelling.Number(labels[0]) == 0 ? 0 : 1;
        return labels.Index().All(label => Spelling.Number(label.Item) == first + label.Index);
    }

    /// <summary>What the top row is, if the matrix is square only without it. Null if that cannot be told.</summary>
    private string? MeaningOfSpareTopRow()
    {
        int side = Rows.Count - 1;
        string[] top = Rows[0].Cells;
        if (side == 0 || Rows.Skip(1).Max(Width) != side)
        {
            return null;
        }

        if (top.Length <= Math.Min(2, side) && top.All(cell => cell == side.Text()))
        {
            return "the size of the matrix";
        }

        bool couldBeEdges = side == 2 && Rows.SelectMany(row => row.Cells).All(cell => cell.All(char.IsAsciiDigit));
        return top.Length == side && CountsUp(top) && !couldBeEdges ? "the numbers of the columns" : null;
    }

    /// <summary>Whether the first column numbers the rows under titles of the other columns, as R and pandas write it.</summary>
    private bool HasRowNumbers()
    {
        bool hasBlankCorner = Titles is [.., GridRow header] && header[0] == "" && IsAsWideAsTheMatrix(header);
        bool hasSpareColumn = Titles is [.., GridRow titles] && Width(titles) >= Rows.Count && Rows.Max(Width) == Rows.Count + 1;
        return (hasBlankCorner || hasSpareColumn) && CountsUp([.. Rows.Select(row => row[0])]);
    }

    /// <summary>With or without a last column, which may have been lost.</summary>
    private bool IsAsWideAsTheMatrix(GridRow header) =>
        Width(header) == Rows.Count + 1 || (Rows.Count > 2 && Width(header) == Rows.Count && !header.Cells.Skip(1).Contains(""));

    private static int Width(GridRow row) => row.Cells.Length;

    private bool IsText(GridRow row, string cell) => cell != "" && grid.Number(row, cell) is null;

    /// <summary>A comment as NumPy writes it, or a row that is mostly text. A spreadsheet's #REF! is no comment.</summary>
    private bool IsTitle(GridRow row)
    {
        if (row[0] is "#" or ['#', ' ', ..])
        {
            return true;
        }

        int texts = row.Cells.Count(cell => IsText(row, cell));
        int filled = row.Cells.Count(cell => cell != "");
        return 2 * texts > filled;
    }

    /// <summary>Whether the top row and the first column hold the same whole numbers, as pandas writes a matrix.</summary>
    private bool HasNumbersAsLabels()
    {
        if (Rows is not [GridRow top, _, ..] || grid.Number(top, top[0]) is not null)
        {
            return false;
        }

        string[] across = top.Cells[1..];
        string[] down = [.. Rows.Skip(1).Select(row => row[0])];
        bool areWholeNumbers = across.All(label => label != "" && label.All(char.IsAsciiDigit));
        bool areDistinct = across.Distinct().Count() == across.Length;
        if (!areWholeNumbers || !areDistinct || !across.Order().SequenceEqual(down.Order()))
        {
            return false;
        }

        if (top[0] != "" || CountsFromZeroOrOne(across) || !across.SequenceEqual(down))
        {
            return true;
        }

        // This is also how a symmetric matrix starts if its zeros are left blank.
        bool hasOtherBlanks = Rows.Skip(1).Any(row => row.Cells.Length < top.Cells.Length || row.Cells.Contains(""));
        if (!hasOtherBlanks)
        {
            throw grid.Error(top, "these could be labels or weights. Put a word in the corner for labels, or 0 for weights.");
        }

        return false;
    }

    /// <summary>Whether each row's numbers are followed by the title of one of their columns.</summary>
    private bool HasLabelsOnTheRight()
    {
        int side = Rows.Count;
        if (side == 0 || Titles is not [.., GridRow header])
        {
            return false;
        }

        HashSet<string> labels = [.. header.Cells.Take(side)];
        return Rows.TrueForAll(row => row.Cells.Length == side + 1 && IsText(row, row[side]) && labels.Contains(row[side]));
    }

    private GridRow WithLabelFirst(GridRow row) => GridRow.Of(row.Line, [row[Rows.Count], .. row.Cells.Take(Rows.Count)]);

    /// <summary>Whether the columns that the rows' labels name are followed by one with a title and without numbers.</summary>
    private bool HasColumnOfRemarks()
    {
        int remarks = Rows.Count + 1;
        if (Titles is not [.., GridRow header] || header.Cells.Length != remarks + 1)
        {
            return false;
        }

        HashSet<string> labels = [.. header.Cells[1..remarks]];
        bool EndsInRemark(GridRow row) => row.Cells.Length <= remarks + 1 && grid.Number(row, row[remarks]) is null;
        return labels.SetEquals(Rows.Select(row => row[0])) && Rows.TrueForAll(EndsInRemark);
    }

    private void RequireSquare()
    {
        GridRow widest = Rows.MaxBy(row => row.Cells.Length)!;
        int columns = widest.Cells.Length - FirstColumn;
        if (columns != Rows.Count)
        {
            string wayOut = columns switch
            {
                2 => $". If each row is an edge, {GsetFormat.ForGraph}.",
                3 => $". If each row is a term, say `format = coo`. If it is an edge, {GsetFormat.ForGraph}.",
                _ => "",
            };
            throw grid.Error(widest, SquareMatrix.NotSquare(Rows.Count, columns) + wayOut);
        }
    }

    /// <summary>Null if no title repeats a row's label. The columns are then in the order of the rows.</summary>
    private int[]? MatchColumnsToRows()
    {
        string[] rowLabels = [.. Rows.Select(row => row[0])];
        bool caseMatters = rowLabels.Distinct(StringComparer.OrdinalIgnoreCase).Count() < rowLabels.Length;
        StringComparer comparer = caseMatters ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        bool HasLabels(GridRow title) => title.Cells.Length >= Rows.Count && title.Cells.Intersect(rowLabels, comparer).Any();
        GridRow? header = Titles.FindLast(HasLabels);
        if (header is null)
        {
            return null;
        }

        // R leaves the corner out.
        string[] columnLabels = header.Cells.Length == Rows.Count ? header.Cells : header.Cells[1..(Rows.Count + 1)];
        if (columnLabels.SequenceEqual(rowLabels, comparer))
        {
            return null;
        }

        var unmatchedRows = new Dictionary<string, int>(comparer);
        foreach ((int index, string label) in rowLabels.Index())
        {
            unmatchedRows[label] = index;
        }

        var variables = new int[Rows.Count];
        foreach ((int column, string label) in columnLabels.Index())
        {
            if (!unmatchedRows.TryGetValue(label, out variables[column]))
            {
                throw grid.Error(header, $"the column {Spelling.Quote(label)} has no row of its own with that label");
            }

            unmatchedRows.Remove(label);
        }

        return variables;
    }
}
