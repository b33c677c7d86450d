using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// NIST's MatrixMarket format: a banner, a line of sizes, and the entries of a square matrix Q, counted from 1. E = zᵀQz.
/// </summary>
internal sealed partial class MatrixMarketFormat : IReadableFormat
{
    private enum Storage
    {
        Coordinate,
        Array,
    }

    private enum Field
    {
        Real,
        Double,
        Integer,
        UnsignedInteger,

        /// <summary>Entries have no value, and count as 1.</summary>
        Pattern,
    }

    private enum Symmetry
    {
        General,
        Symmetric,
        SkewSymmetric,

        /// <summary>For real entries, the same as symmetric.</summary>
        Hermitian,
    }

    public QuboFormat Name => QuboFormat.Mtx;

    public static bool HasBanner(QuboSource source) => BannerLine().IsMatch(source.Head);

    public Recognition Recognize(QuboSource source) =>
        HasBanner(source) || source.File.HasExtension(".mtx") ? Evidence.Signature : Evidence.None;

    public QuboReading Read(QuboSource source)
    {
        Banner banner = ReadBanner(source);
        var reader = new TermListReader(source);
        (int side, IEnumerable<Term> entries) = banner.Storage switch
        {
            Storage.Coordinate => ReadCoordinates(reader, banner),
            Storage.Array => ReadArray(reader, banner),
        };
        List<Term> terms = [.. entries.Select(entry => TermOf(entry, banner.Symmetry, reader)).Where(term => term.Weight != 0)];
        reader.ReadEnd();
        return reader.Reading(side, terms);
    }

    private static Banner ReadBanner(QuboSource source)
    {
        string line = BannerLine().Match(source.Head).Value.ToLowerInvariant();
        string[] words = line.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        if (words is not [_, "matrix", string storage, string field, string symmetry])
        {
            throw source.Error("expected a first line such as \"%%MatrixMarket matrix coordinate real general\"");
        }

        string place = $"{source.Path}: the %%MatrixMarket line";
        return new Banner(
            Names<Storage>.Parse(storage, place),
            Names<Field>.Parse(field, place),
            Names<Symmetry>.Parse(symmetry, place)
        );
    }

    private static (int Side, IEnumerable<Term> Entries) ReadCoordinates(TermListReader reader, Banner banner)
    {
        if (reader.ReadLine() is not [string rows, string columns, string stored])
        {
            throw reader.Error("expected the sizes: rows, columns and entries");
        }

        int side = ParseSide(reader, rows, columns, Qubo.MostVariables);
        int count = reader.ParseInteger(stored, 0, Qubo.MostTerms, "the number of entries");
        bool isPattern = banner.Field == Field.Pattern;
        Term ParseEntry(string[] words)
        {
            int row = reader.ParseVariable(words[0], side, firstVariable: 1);
            int column = reader.ParseVariable(words[1], side, firstVariable: 1);
            return new Term(row, column, isPattern ? 1 : ParseValue(reader, words[2], banner.Field));
        }

        IEnumerable<Term> entries = reader.ReadEntries(count, isPattern ? "i j" : "i j weight").Select(ParseEntry);
        return (side, banner.Symmetry == Symmetry.General ? entries : reader.InOneOrderOnly(entries));
    }

    private static (int Side, IEnumerable<Term> Entries) ReadArray(TermListReader reader, Banner banner)
    {
        if (reader.ReadLine() is not [string rows, string columns])
        {
            throw reader.Error("expected the sizes: rows and columns");
        }

        if (banner.Field == Field.Pattern)
        {
            throw reader.Error("a pattern has coordinates, and cannot be an array");
        }

        int side = ParseSide(reader, rows, columns, SquareMatrix.LargestSide);
        IEnumerable<(int Row, int Column)> cells = StoredCells(side, banner.Symmetry);
        IEnumerable<string[]> lines = reader.ReadEntries(cells.Count(), "weight");
        IEnumerable<double> values = lines.Select(words => ParseValue(reader, words[0], banner.Field));
        return (side, values.Zip(cells, (value, cell) => new Term(cell.Row, cell.Column, value)));
    }

    /// <summary>An array goes column by column. With a symmetry, it has the lower triangle only.</summary>
    private static IEnumerable<(int Row, int Column)> StoredCells(int side, Symmetry symmetry)
    {
        for (int column = 0; column < side; column++)
        {
            int firstRow = symmetry switch
            {
                Symmetry.General => 0,
                Symmetry.Symmetric or Symmetry.Hermitian => column,
                Symmetry.SkewSymmetric => column + 1,
            };
            for (int row = firstRow; row < side; row++)
            {
                yield return (row, column);
            }
        }
    }

    /// <summary>What an entry adds to zᵀQz, together with its mirror image if the symmetry implies one.</summary>
    private static Term TermOf(Term entry, Symmetry symmetry, TermListReader reader) =>
        symmetry switch
        {
            Symmetry.General => entry,
            Symmetry.Symmetric or Symmetry.Hermitian => TermListReader.WithMirrorEntry(entry),
            Symmetry.SkewSymmetric when entry.I == entry.J && entry.Weight != 0 =>
                throw reader.Error("a skew-symmetric matrix has zeros on its diagonal"),
            Symmetry.SkewSymmetric => entry with { Weight = 0 },
        };

    private static int ParseSide(TermListReader reader, string rows, string columns, int largest)
    {
        int height = reader.ParseInteger(rows, 1, largest, "the number of rows");
        int width = reader.ParseInteger(columns, 1, largest, "the number of columns");
        return height == width ? height : throw reader.Error(SquareMatrix.NotSquare(height, width));
    }

    private static double ParseValue(TermListReader reader, string word, Field field)
    {
        double value = reader.ParseNumber(word);
        if (field is Field.Integer or Field.UnsignedInteger && !double.IsInteger(value))
        {
            throw reader.Error($"{Spelling.Quote(word)} is not an integer, as the first line says that each entry is");
        }

        return value;
    }

    /// <summary>Some collections write it with one percent sign.</summary>
    [GeneratedRegex(@"^[ \t]*(?:%%MatrixMarket|%MatrixMarket[ \t]+matrix)\b.*", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex BannerLine();

    private sealed record Banner(Storage Storage, Field Field, Symmetry Symmetry);
}
