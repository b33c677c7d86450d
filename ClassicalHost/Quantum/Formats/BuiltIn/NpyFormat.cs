using System.IO.Compression;

namespace QuantumRail.Quantum;

/// <summary>
/// NumPy's <c>.npy</c>, and its <c>.npz</c>, which is a zip of those. An array is a square matrix Q, with E = zᵀQz, or has a term
/// <c>i j w</c> in each row. An <c>.npz</c> has one array and perhaps an <c>offset</c>, or is a sparse matrix of SciPy's.
/// </summary>
internal sealed class NpyFormat : IReadableFormat
{
    private const string OffsetName = "offset";

    public QuboFormat Name => QuboFormat.Npy;

    public Recognition Recognize(QuboSource source) => source.File.Kind == BinaryKind.NumPy ? Evidence.Signature : Evidence.None;

    public QuboReading Read(QuboSource source)
    {
        if (!source.File.Bytes.Span.StartsWith("PK"u8))
        {
            return Dense(NpyArray.Read(source.File.Bytes.Span, source.Path), offset: 0, source);
        }

        Dictionary<string, byte[]> files = Unzip(source);
        NpyArray Array(string name) => NpyArray.Read(files[name], $"{source.Path}: {Spelling.Quote(name)}");
        bool Has(params string[] names) => names.All(files.ContainsKey);
        if (Has("shape", "data", "row", "col"))
        {
            return Sparse(Array("shape"), Array("row").Values, Array("col").Values, Array("data"), source);
        }

        if (Has("shape", "data", "indptr", "indices"))
        {
            // Compressed columns are the compressed rows of the transpose, which has the same energies.
            double[] columns = Array("indices").Values;
            return Sparse(Array("shape"), RowOfEach(Array("indptr").Values, columns.Length), columns, Array("data"), source);
        }

        double[] offset = Has(OffsetName) ? Array(OffsetName).Values : [0];
        if (files.Keys.Except([OffsetName]).ToArray() is not [string matrix] || offset.Length != 1)
        {
            string names = Spelling.Quote(string.Join(", ", files.Keys));
            throw source.Error($"this NumPy file has the arrays {names}. Save the matrix alone, or with a number named offset.");
        }

        return Dense(Array(matrix), offset[0], source);
    }

    private static Dictionary<string, byte[]> Unzip(QuboSource source)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(source.File.Bytes.ToArray()));
            double size = zip.Entries.Sum(entry => (double)entry.Length);
            Require.Range(size, 0, TextFile.MostBytes, $"{source.Path}: the unzipped size in bytes");
            return zip.Entries.ToDictionary(entry => Path.ChangeExtension(entry.FullName, null), ZipEntries.Content);
        }
        catch (Exception error) when (error is InvalidDataException || TextFile.IsFileError(error))
        {
            throw source.Error("this NumPy file is damaged or cut off");
        }
    }

    private static QuboReading Dense(NpyArray array, double offset, QuboSource source)
    {
        if (array.Shape is not [> 0 and int rows, int columns] || (rows != columns && columns != 3))
        {
            string shape = string.Join(", ", array.Shape);
            throw source.Error($"this NumPy array has the shape ({shape}). It must be a square matrix, or rows of i, j, weight.");
        }

        IEnumerable<int> each = Enumerable.Range(0, rows);
        if (rows == columns)
        {
            Require.Range(rows, 1, SquareMatrix.LargestSide, $"{source.Path}: the side of a NumPy matrix");
            IEnumerable<Term> cells = each.SelectMany(_ => each, (i, j) => new Term(i, j, array[i, j]));
            return new QuboReading(source.Build(() => new Qubo(rows, cells.Where(cell => cell.Weight != 0), offset)));
        }

        Term[] terms = [.. each.Select(row => TermOf(array[row, 0], array[row, 1], array[row, 2], source))];
        int variables = 1 + terms.Max(term => Math.Max(term.I, term.J));
        return new QuboReading(source.Build(() => new Qubo(variables, terms, offset)))
        {
            Notes = [$"{source.Path}: each row is read as a term: two variables and a weight."],
        };
    }

    private static QuboReading Sparse(NpyArray shape, double[] rows, double[] columns, NpyArray data, QuboSource source)
    {
        bool isWhole = data.Shape is [int count] && rows.Length == count && columns.Length == count;
        if (!isWhole || shape.Values is not [double height, double width] || height != width)
        {
            throw source.Error("this NumPy file is no square matrix of SciPy's in the format CSR, CSC or COO");
        }

        int side = (int)Require.Range(height, 1, Qubo.MostVariables, $"{source.Path}: the side of the matrix");
        Term[] terms = [.. data.Values.Select((weight, entry) => TermOf(rows[entry], columns[entry], weight, source))];
        return new QuboReading(source.Build(() => new Qubo(side, terms)));
    }

    /// <summary>The row of each entry, from where each row starts. Empty if those do not rise from 0 to the count.</summary>
    private static double[] RowOfEach(double[] starts, int count)
    {
        bool rises = starts is [0, .., double end] && end == count && starts.SequenceEqual(starts.Order());
        IEnumerable<double> Row(int row) => Enumerable.Repeat((double)row, (int)(starts[row + 1] - starts[row]));
        return rises ? [.. Enumerable.Range(0, starts.Length - 1).SelectMany(Row)] : [];
    }

    private static Term TermOf(double i, double j, double weight, QuboSource source)
    {
        int Variable(double index) =>
            index is >= 0 and < Qubo.MostVariables && double.IsInteger(index)
                ? (int)index
                : throw source.Error($"a variable is {index.Text()}, and must be a whole number below {Qubo.MostVariables}");
        return new Term(Variable(i), Variable(j), weight);
    }
}
