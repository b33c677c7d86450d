using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// Reads a square matrix Q as E = zᵀQz, so a triangular matrix and its symmetric form are the same function. A blank cell is 0. A title, a
/// row of labels and a column of labels are allowed.
/// </summary>
internal static partial class MatrixReader
{
    private const int LargestSide = 4000;

    public static Qubo Read(string text, string path)
    {
        // The last line is surely numbers, so it shows the delimiter. With none there, it is spaces.
        string last = text.TrimEnd()[(text.TrimEnd().LastIndexOf('\n') + 1)..];
        Grid grid = Grid.IsWorkbook(path)
            ? Grid.Readings(path, null).First()
            : Grid.OfText(text, path).FirstOrDefault(reading => last.Contains(reading.Delimiter!.Value))
                ?? Grid.OfText(text.Contains(',') ? text : Spaces().Replace(text, "\t"), path).First();
        List<GridRow> rows = [.. grid.Rows.Take(LargestSide + 50)];
        bool IsNumber(GridRow row, string cell) => cell != "" && grid.Number(row, cell) is not null;

        // Labels that are numbers, as pandas writes them, show by their empty corner and their count from 0 or 1.
        List<GridRow> body =
        [
            .. rows.SkipWhile(row => row.Cells.Count(cell => IsNumber(row, cell)) * 2 < row.Cells.Count(cell => cell != "")),
        ];
        bool counted =
            body is [{ Cells: ["", "0" or "1", ..] } top, GridRow second, ..]
            && second[0] == top[1]
            && body.Skip(1).Select(row => row[0]).SequenceEqual(top.Cells.Skip(1))
            && top.Cells.Skip(1).Index().All(label => label.Item == (label.Index + (top[1] == "1" ? 1 : 0)).Text());
        body = counted ? body[1..] : body;
        int skipped = counted || (body.Count > 0 && body.TrueForAll(row => row[0] != "" && !IsNumber(row, row[0]))) ? 1 : 0;
        int side = Require.Range(body.Count, 1, LargestSide, $"{path}: the number of rows of numbers");
        if (body.Max(row => row.Cells.Length) - skipped is var width && width != side)
        {
            throw grid.Error(
                body.MaxBy(row => row.Cells.Length)!,
                $"the matrix has {Spelling.Count(side, "row")} and {Spelling.Count(width, "column")}, and must be square"
            );
        }

        return new Qubo(
            side,
            body.SelectMany(
                (row, i) =>
                    Enumerable
                        .Range(0, side)
                        .Where(j => row[j + skipped] != "")
                        .Select(j => new Term(
                            i,
                            j,
                            grid.Number(row, row[j + skipped])
                                ?? throw grid.Error(
                                    row,
                                    $"column {j + skipped + 1}: {Spelling.Quote(row[j + skipped])} is not a finite number"
                                )
                        ))
            )
        );
    }

    [GeneratedRegex(@"(?<=\S) +(?=\S)")]
    private static partial Regex Spaces();
}
