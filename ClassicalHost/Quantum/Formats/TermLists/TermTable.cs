using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// A table with a term or an edge in each row: two variables, by number or by name, and a weight. It may have comments and a
/// header above it, and a first column without a title that numbers the rows.
/// </summary>
internal sealed partial class TermTable
{
    /// <summary>So many rows are looked at to tell the layout.</summary>
    private const int RowsOfHead = 50;

    private readonly Grid grid;
    private readonly QuboSource source;
    private readonly List<GridRow> preamble;
    private readonly List<GridRow> firstRows;

    /// <summary>Without the blank one above a column of row numbers. Empty if there is no header.</summary>
    private readonly string[] titles = [];
    private readonly int firstColumn;
    private readonly VariableNames names = new();

    public TermTable(Grid grid, QuboSource source)
    {
        this.grid = grid;
        this.source = source;
        List<GridRow> head = [.. grid.Rows.Take(RowsOfHead)];
        preamble = head[..LengthOfPreamble(head)];
        firstRows = head[preamble.Count..];
        if (preamble is [.., GridRow header] && !IsComment(header))
        {
            firstColumn = header[0] == "" ? 1 : 0;
            titles = header.Cells[firstColumn..];
        }
    }

    /// <summary>The names of the variables that have been read, or none if they have numbers.</summary>
    public ImmutableArray<string> Names => names.All;

    private bool HasKnownTitles => KnownTitles().IsMatch(string.Join(',', titles));

    private bool HasNames => firstRows is [GridRow first, ..] && !IsNumber(first[firstColumn]);

    /// <summary>The titles that pandas gives to columns without names. They are also a term.</summary>
    private bool StartsWithColumnNumbers => preamble.Count == 0 && firstRows is [{ Cells: ["0", "1", "2"] }, ..];

    /// <summary>Whether the titles or the shape show a list of terms. Three rows of three need sure titles.</summary>
    public bool IsNoMatrix()
    {
        bool hasLabelledRows = firstRows.Count <= 3 && firstRows.TrueForAll(row => titles.Contains(row[0]));
        if (titles.Length == 3 && !hasLabelledRows)
        {
            bool couldBeMatrix = firstRows.Count == 3 && firstColumn == 0;
            bool isList = HasKnownTitles || (firstRows.Count > 3 && firstRows.TrueForAll(IsNumberedTerm) && HasTitlesOfLibrary());
            return couldBeMatrix ? SureTitles().IsMatch(string.Join(',', titles)) : isList;
        }

        bool isSaidToBeMatrix = StartsWithColumnNumbers && source.Options.Format == QuboFormat.Csv;
        return titles.Length == 0 && firstRows.Count > 3 && firstRows.TrueForAll(IsNumberedTerm) && !isSaidToBeMatrix;
    }

    /// <summary>The function whose terms the rows are. Numbered variables count from 0, and repeats add.</summary>
    public QuboReading Read()
    {
        if (source.Options.Format is null)
        {
            RequireNoGuess();
        }

        var declarations = new Declarations(source.Error);
        preamble.ForEach(row => declarations.Read(string.Join(grid.Delimiter ?? ' ', row.Cells), row.Line));
        List<Term> terms = Terms(usualWeight: null);
        int variables = 1 + terms.Max(term => Math.Max(term.I, term.J));
        Qubo function = source.Build(() => new Qubo(variables, terms, declarations.Offset) { Names = Names });
        string[] onShape = HasKnownTitles ? [] : [$"{grid.Source}: each row is read as a term: two variables and a weight."];
        var reading = new QuboReading(function) { Vartype = declarations.Vartype, Notes = [.. grid.Notes, .. onShape] };
        return GsetFormat.WithNoteIfLikeGraph(reading, terms, source);
    }

    /// <summary>The rows, of which there is at least one.</summary>
    /// <param name="usualWeight">That of a row without one, or null if that is an error. Under a title it always is.</param>
    public List<Term> Terms(double? usualWeight)
    {
        int titled = Array.FindIndex(titles, WeightTitle().IsMatch);
        int weight = titles.Length == 3 && titled >= 0 && !WeightTitle().IsMatch(titles[2]) ? titled : 2;
        int[] ends = [.. Enumerable.Range(0, 3).Where(column => column != weight)];
        bool hasNames = firstRows is [GridRow first, ..] && !IsNumber(first[firstColumn + ends[0]]);
        var terms = new List<Term>();
        foreach (GridRow row in grid.Rows.Skip(preamble.Count))
        {
            if (row.Cells.Length > firstColumn + 3 || terms.Count == Qubo.MostTerms)
            {
                throw grid.Error(row, $"expected two variables and a weight, in at most {Qubo.MostTerms} rows");
            }

            int i = Variable(row, firstColumn + ends[0], hasNames);
            int j = Variable(row, firstColumn + ends[1], hasNames);
            terms.Add(new Term(i, j, Weight(row, firstColumn + weight, titled < 0 ? usualWeight : null)));
        }

        return terms.Count > 0 ? terms : throw source.Error("the file has no terms");
    }

    private static bool IsComment(GridRow row) => row[0].StartsWith('#') || row[0].StartsWith('%');

    private static bool IsNumber(string cell) => Spelling.Number(cell.Replace(',', '.')) is not null;

    private static bool IsIndex(string cell) =>
        Spelling.Number(cell) is >= 0 and < Qubo.MostVariables and var number && double.IsInteger(number);

    /// <summary>The comments, and the rows without numbers after them, unless those are edges between names.</summary>
    private static int LengthOfPreamble(List<GridRow> head)
    {
        int comments = head.TakeWhile(IsComment).Count();
        int wordy = head.TakeWhile(row => IsComment(row) || !row.Cells.Any(IsNumber)).Count();
        int known = head.FindIndex(0, wordy, row => KnownTitles().IsMatch(string.Join(',', row.Cells).TrimStart(',')));
        if (known >= comments)
        {
            return known + 1;
        }

        // Whole numbers after a blank corner, or above reals, are the titles from pandas.
        bool isAboveReals = head is [{ Cells: ["0", "1", "2"] }, GridRow next, ..] && next[0].Contains('.');
        if (isAboveReals || head is [{ Cells: ["", "0", "1", "2"] }, ..])
        {
            return 1;
        }

        return wordy < head.Count && IsNumber(head[wordy][0]) ? wordy : comments;
    }

    private bool IsNumberedTerm(GridRow row) =>
        row.Cells.Length == firstColumn + 3 && IsIndex(row[firstColumn]) && IsIndex(row[firstColumn + 1]);

    /// <summary>Whether the titles are those that R and pandas give to columns without names.</summary>
    private bool HasTitlesOfLibrary() => titles is ["V1", "V2", "V3"] or ["X1", "X2", "X3"] or ["0", "1", "2"];

    private void RequireNoGuess()
    {
        if (StartsWithColumnNumbers)
        {
            throw grid.Error(
                firstRows[0],
                "this could be a term, or the numbers of the columns. For a term, say `format = coo`. If not, delete the line."
            );
        }

        if (!HasKnownTitles && !HasTitlesOfLibrary() && (titles.Length > 0 || HasNames))
        {
            throw source.Error($"if each row is a term, say `format = coo`. If it is an edge, {GsetFormat.ForGraph}.");
        }
    }

    private int Variable(GridRow row, int column, bool hasNames)
    {
        string cell = row[column];
        grid.RequireValue(cell);
        if (hasNames && cell != "" && !cell.Split(' ').All(IsNumber))
        {
            return names.NumberOf(cell);
        }

        if (!hasNames && IsIndex(cell))
        {
            return (int)Spelling.Number(cell)!;
        }

        string expected = hasNames ? "a name, as in the first row" : $"a whole number from 0 to {Qubo.MostVariables - 1}";
        throw grid.Error(row, $"column {column + 1}: a variable is {Spelling.Quote(cell)}, and must be {expected}");
    }

    private double Weight(GridRow row, int column, double? usual)
    {
        double? weight = row[column] == "" ? usual : grid.Number(row, row[column]);
        return weight is { } known && Math.Abs(known) <= TermListReader.LargestNumber
            ? known
            : throw grid.Error(row, $"column {column + 1}: {Spelling.Quote(row[column])} is not a finite number");
    }

    [GeneratedRegex("^(?:w|q|weight|value|val|bias|coeff?|coefficient|data)$", RegexOptions.IgnoreCase)]
    private static partial Regex WeightTitle();

    /// <summary>Titles that no matrix would have.</summary>
    [GeneratedRegex("^(?:i,j,[wq]|row,col,[^,]+|[^,]+,[^,]+,(?:weight|value|bias|coefficient))$", RegexOptions.IgnoreCase)]
    private static partial Regex SureTitles();

    [GeneratedRegex("""
        ^(?: (?: i,j | u,v | row,col(?:umn)? | source,target | src,dst | node_?1,node_?2 ) (?:,[^,]+)?
           | from,to
           | [^,]+,[^,]+,(?:w|q|weight|value|val|bias|coeff?|coefficient|data)
           | (?:weight|value|bias|coefficient),[^,]+,[^,]+ )$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex KnownTitles();
}
