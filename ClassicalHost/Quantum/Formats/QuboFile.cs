namespace QuantumRail.Quantum;

/// <summary>The file formats of QUBOs.</summary>
public enum QuboFormat
{
    /// <summary>This project's own. It alone keeps names and one-hot groups. Read and written.</summary>
    Json,

    /// <summary>D-Wave's qbsolv: a <c>p qubo</c> header, then <c>i j w</c> from 0. Read and written.</summary>
    Qbsolv,

    /// <summary>dimod's coordinate list: <c>i j w</c> from 0. Read and written.</summary>
    Coo,

    /// <summary>OR-Library: <c>n entries</c>, then <c>i j w</c> from 1, with off-diagonals counted twice. It is maximised. Read only.</summary>
    Orlib,

    /// <summary>Gset: <c>n edges</c>, then <c>i j w</c> from 1. The cut is maximised. Read only.</summary>
    Gset,

    /// <summary>A square matrix Q in CSV, TSV or a workbook, with E = zᵀQz. Read only.</summary>
    Csv,

    /// <summary>The CPLEX LP format, for mixed-integer solvers. Written only.</summary>
    Lp,
}

/// <summary>A QUBO from a file, and the sense in which the file means it.</summary>
public sealed class QuboFile
{
    private QuboFile(Qubo qubo, bool maximized) => (Qubo, Maximized) = (qubo, maximized);

    /// <summary>The function to minimise. If the file's is to be maximised, this is its negative.</summary>
    public Qubo Qubo { get; }

    /// <summary>Whether the file's own function is to be maximised.</summary>
    public bool Maximized { get; }

    /// <summary>Reads a QUBO in any format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">If null, it is told from the content, unless two formats fit.</param>
    /// <param name="maximize">Whether the function is to be maximised. OR-Library and Gset files always are.</param>
    /// <param name="instance">Which problem of an OR-Library bundle, counted from 1.</param>
    /// <exception cref="InputException">The file cannot be read, is not a valid QUBO, or could be of two formats.</exception>
    public static QuboFile Load(string path, QuboFormat? format = null, bool maximize = false, int? instance = null)
    {
        // Outside JSON only comments can hold anything but ASCII, so any code page will do. A pipe can be read only once.
        ReadOnlySpan<byte> bytes = Grid.IsWorkbook(path) ? [] : TextFile.ReadBytes(path);
        string text = TextFile.Decode(bytes, path, System.Text.Encoding.Latin1);
        if (!Grid.IsWorkbook(path) && string.IsNullOrWhiteSpace(text))
        {
            throw new InputException($"{path}: the file is empty");
        }

        QuboFormat known = format ?? (Grid.IsWorkbook(path) ? QuboFormat.Csv : Detect(text, path));
        Qubo read = known switch
        {
            _ when instance is not null && known != QuboFormat.Orlib => throw new InputException(
                "`instance`: only an OR-Library file holds several problems"
            ),
            QuboFormat.Json => Qubo.Parse(text.All(char.IsAscii) ? text : TextFile.Decode(bytes, path), path),
            QuboFormat.Qbsolv => new TermListReader(text, path).Qbsolv(),
            QuboFormat.Coo => new TermListReader(text, path).Coo(),
            QuboFormat.Orlib => new TermListReader(text, path).OrLibrary(instance),
            QuboFormat.Gset => new TermListReader(text, path).Gset(),
            QuboFormat.Csv => MatrixReader.Read(text, path),
            _ => throw new InputException(
                $"{path}: LP files are written for other solvers, and not read. Use json, qbsolv or coo."
            ),
        };
        return maximize || known is QuboFormat.Orlib or QuboFormat.Gset
            ? new QuboFile(
                new Qubo(
                    read.Variables,
                    read.Terms.Select(term => term with { Weight = -term.Weight }),
                    -read.Offset + 0.0,
                    read.OneHot.Select(group => group.AsEnumerable())
                )
                {
                    Names = read.Names,
                    ExactlyOne = read.ExactlyOne,
                },
                true
            )
            : new QuboFile(read, false);
    }

    /// <summary>The text of a QUBO in a format. Where the format has no offset, it goes into a comment that <see cref="Load"/> reads back.</summary>
    /// <exception cref="InputException">The format is one that is only read.</exception>
    public static string Write(Qubo qubo, QuboFormat format)
    {
        ArgumentNullException.ThrowIfNull(qubo);
        return format switch
        {
            QuboFormat.Json => qubo.ToJson(),
            QuboFormat.Qbsolv => TermListWriter.Qbsolv(qubo),
            QuboFormat.Coo => TermListWriter.Coo(qubo),
            QuboFormat.Lp => TermListWriter.Lp(qubo),
            _ => throw new InputException(
                $"`format`: {Names<QuboFormat>.Of(format)} is read but not written. Choose json, qbsolv, coo or lp."
            ),
        };
    }

    private static QuboFormat Detect(string text, string path)
    {
        if (
            text.AsSpan().TrimStart() is ['{' or '/' or '[', ..]
            || Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase)
        )
        {
            return QuboFormat.Json;
        }

        string[][] lines = [.. new TermListReader(text, path).Peek(40)];
        InputException Either(string one, string other) =>
            new($"{path}: this could be {one} or {other}, which give different energies. Say which with `format`.");
        return lines switch
        {
            _ when Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" => QuboFormat.Csv,
            [["p" or "P", ..], ..] => QuboFormat.Qbsolv,
            _ when Path.GetExtension(path).Equals(".coo", StringComparison.OrdinalIgnoreCase)
                    || text.AsSpan(0, Math.Min(text.Length, 1000)).Contains("vartype", StringComparison.Ordinal) =>
                QuboFormat.Coo,
            _ when Path.GetExtension(path).Equals(".lp", StringComparison.OrdinalIgnoreCase) => QuboFormat.Lp,
            [] => throw new InputException($"{path}: the file has no terms"),
            _ when lines[^1].Any(word => word.Contains(',') || word.Contains(';')) => QuboFormat.Csv,
            [[_], [_, _], ..] => QuboFormat.Orlib,
            [[_, _], [_, _, _], ..] or [[_, "0"]] or [[_, _, [>= 'A', ..]], [_, _, _], ..] => throw Either("orlib", "gset"),
            [[_, _, _], [_, _, _], [_, _, _]] => throw Either("coo", "csv (a 3 by 3 matrix)"),
            [[_, _, _], ..] => QuboFormat.Coo,
            _ => QuboFormat.Csv,
        };
    }
}
