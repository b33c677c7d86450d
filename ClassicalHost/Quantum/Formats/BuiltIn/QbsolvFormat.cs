namespace QuantumRail.Quantum;

/// <summary>D-Wave's qbsolv format: a header <c>p qubo 0 variables diagonals couplers</c>, then <c>i j w</c> from 0.</summary>
internal sealed class QbsolvFormat : IReadableFormat, IWritableFormat
{
    public QuboFormat Name => QuboFormat.Qbsolv;

    public bool HasOffset => false;

    public Recognition Recognize(QuboSource source) =>
        source.FirstLines is [["p" or "P", ..], ..] ? Evidence.Signature : Evidence.None;

    public Qubo Read(QuboSource source)
    {
        var reader = new TermListReader(source);
        string[]? header = reader.ReadLine();
        if (header is not ["p" or "P", _, _, string size, string diagonals, string couplers])
        {
            throw reader.Error("expected the header \"p qubo 0 variables diagonals couplers\"");
        }

        int variables = reader.ParseVariableCount(size);
        int linear = reader.ParseInteger(diagonals, 0, Qubo.MostTerms, "the number of diagonals");
        int quadratic = reader.ParseInteger(couplers, 0, Qubo.MostTerms, "the number of couplers");
        List<Term> terms = reader.ReadTerms(variables, firstVariable: 0, count: linear + quadratic);
        reader.ReadEnd();
        return reader.Build(variables, terms, reader.Offset);
    }

    public string Write(Qubo qubo)
    {
        Term[] diagonals = [.. TermListWriter.LinearTerms(qubo)];
        Term[] couplers = [.. TermListWriter.QuadraticTerms(qubo)];
        return "c Minimise. Add the offset to every energy.\n"
            + $"c offset {TermListWriter.WithoutExponent(qubo.Offset)}\n"
            + $"p qubo 0 {qubo.Variables} {diagonals.Length} {couplers.Length}\n"
            + TermListWriter.Lines(diagonals)
            + TermListWriter.Lines(couplers);
    }
}
