namespace QuantumRail.Quantum;

/// <summary>dimod's coordinate list: <c>i j w</c> from 0, over bits or, with a comment <c>vartype=SPIN</c>, over spins.</summary>
internal sealed class CooFormat : IReadableFormat, IWritableFormat
{
    /// <summary>How many characters are searched for the <c>vartype</c> comment, which dimod writes first.</summary>
    private const int HeaderLength = 1000;

    public QuboFormat Name => QuboFormat.Coo;

    public bool HasOffset => false;

    public Recognition Recognize(QuboSource source)
    {
        ReadOnlySpan<char> header = source.Text.AsSpan(0, Math.Min(source.Text.Length, HeaderLength));
        if (source.HasExtension(".coo") || header.Contains("vartype", StringComparison.Ordinal))
        {
            return Evidence.Signature;
        }

        return source.FirstLines is [[_, _, _], ..] ? Evidence.WordCount : Evidence.None;
    }

    public Qubo Read(QuboSource source)
    {
        var reader = new TermListReader(source);
        List<Term> terms = reader.ReadTerms(Qubo.MostVariables, firstVariable: 0, count: null);
        if (terms.Count == 0)
        {
            throw reader.Error("the file has no terms");
        }

        int variables = 1 + terms.Max(term => Math.Max(term.I, term.J));
        if (DeclaresSpins(source.Text))
        {
            return reader.Build(variables, terms.SelectMany(TermsOverBits), reader.Offset + terms.Sum(ConstantOverBits));
        }

        return reader.Build(variables, terms, reader.Offset);
    }

    /// <summary>Every variable gets a linear term, since the format has no other way to say that it exists.</summary>
    public string Write(Qubo qubo) =>
        "# vartype=BINARY\n"
        + $"# offset={TermListWriter.WithoutExponent(qubo.Offset)}\n"
        + TermListWriter.Lines(TermListWriter.Diagonal(qubo))
        + TermListWriter.Lines(TermListWriter.QuadraticTerms(qubo));

    private static bool DeclaresSpins(string text)
    {
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            bool declaresSpins =
                TermListReader.IsComment(line.TrimStart())
                && line.Contains("vartype", StringComparison.OrdinalIgnoreCase)
                && line.Contains("SPIN", StringComparison.OrdinalIgnoreCase);
            if (declaresSpins)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// With dimod's spin s = 2z − 1, w·s_i is 2w·z_i − w, and w·s_i·s_j is −2w·z_i − 2w·z_j + 4w·z_i·z_j + w.
    /// These are the parts in z, and <see cref="ConstantOverBits"/> is the rest.
    /// </summary>
    private static Term[] TermsOverBits(Term spinTerm)
    {
        (int i, int j, double weight) = spinTerm;
        if (i == j)
        {
            return [new Term(i, i, 2 * weight)];
        }

        return [new Term(i, i, -2 * weight), new Term(j, j, -2 * weight), new Term(i, j, 4 * weight)];
    }

    private static double ConstantOverBits(Term spinTerm) => spinTerm.I == spinTerm.J ? -spinTerm.Weight : spinTerm.Weight;
}
