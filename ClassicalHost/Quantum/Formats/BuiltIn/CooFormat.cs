namespace QuantumRail.Quantum;

/// <summary>dimod's coordinate list: <c>i j w</c> from 0, over bits or, with a comment <c>vartype=SPIN</c>, over spins.</summary>
internal sealed class CooFormat : IReadableFormat, IWritableFormat
{
    public QuboFormat Name => QuboFormat.Coo;

    public bool HasOffset => false;

    public Recognition Recognize(QuboSource source)
    {
        if (source.File.HasExtension(".coo"))
        {
            return Evidence.Signature;
        }

        // Three titles above longer rows belong to a matrix.
        bool isMatrix = source.FirstLines is [[string title, ..], { Length: > 3 }, ..] && Spelling.Number(title) is null;
        if (source.FirstLines is not [[_, _, _], ..] || isMatrix)
        {
            return Evidence.None;
        }

        if (source.Head.Contains("vartype", StringComparison.Ordinal))
        {
            return Evidence.Signature;
        }

        bool hasDiagonal = source.FirstLines.Any(line => line is [string i, string j, _] && i == j);
        return new Recognition(Evidence.WordCount, hasDiagonal ? null : $"terms; {GsetFormat.ForGraph}");
    }

    public QuboReading Read(QuboSource source)
    {
        if (MatrixMarketFormat.HasBanner(source))
        {
            throw source.Error("this is a MatrixMarket file, and not COO. Read it with `format = mtx`.");
        }

        bool startsWithTerm = source.FirstLines is [[string first, ..], ..] && Spelling.Number(first) is not null;
        if (source.File.IsWorkbook || (source.FirstLines.Length > 0 && !startsWithTerm))
        {
            return new TermTable(QuboGrid.Of(source), source).Read();
        }

        if (source.FirstLines is [[_, _, ['{', ..], ..], ..])
        {
            throw source.Error($"this is a list of edges from networkx: {GsetFormat.ForGraph}.");
        }

        var reader = new TermListReader(source);
        List<Term> terms = [.. reader.ReadTerms(Qubo.MostVariables, firstVariable: 0, count: null)];
        if (terms.Count == 0)
        {
            throw reader.Error("the file has no terms");
        }

        int highest = terms.Max(term => Math.Max(term.I, term.J));
        QuboReading reading = reader.Reading(highest + 1, terms);
        bool isSurelyCoo = source.Options.Format is not null || source.File.HasExtension(".coo") || reading.Vartype is not null;
        if (!isSurelyCoo && StartsWithSizes(terms, highest))
        {
            throw source.Error(
                "the first line could be a term, or the rows, columns and entries of a matrix. "
                    + "Say `format = coo`, or put a %%MatrixMarket line above it."
            );
        }

        return GsetFormat.WithNoteIfLikeGraph(reading, terms, source);
    }

    /// <summary>Every variable gets a linear term, since the format has no other way to say that it exists.</summary>
    public string Write(Qubo qubo) =>
        "# vartype=BINARY\n"
        + $"# offset={TermListWriter.WithoutExponent(qubo.Offset)}\n"
        + TermListWriter.Lines(TermListWriter.Diagonal(qubo))
        + TermListWriter.Lines(TermListWriter.QuadraticTerms(qubo));

    /// <summary>Whether the first line is <c>n n m</c>, above m lines with no variable past n.</summary>
    private static bool StartsWithSizes(List<Term> terms, int highest) =>
        terms.Count > 1 && highest > 0 && terms[0] == new Term(highest, highest, terms.Count - 1);
}
