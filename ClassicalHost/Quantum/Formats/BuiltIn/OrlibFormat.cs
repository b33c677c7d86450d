namespace QuantumRail.Quantum;

/// <summary>
/// OR-Library's format: perhaps the number of problems, and for each a header <c>n entries</c> and then <c>i j w</c> from 1.
/// </summary>
internal sealed class OrlibFormat : IReadableFormat
{
    private const int MostProblems = 100_000;

    public QuboFormat Name => QuboFormat.Orlib;

    public bool IsMaximized => true;

    public bool HasInstances => true;

    public Recognition Recognize(QuboSource source)
    {
        bool startsLikeBundle = source.FirstLines is [[_], [_, _], ..];
        return startsLikeBundle || TermListReader.StartsLikeGraph(source.FirstLines) ? Evidence.Header : Evidence.None;
    }

    public Qubo Read(QuboSource source)
    {
        var reader = new TermListReader(source);
        string[]? firstLine = reader.ReadLine();
        int problems = 1;
        if (firstLine is [string count])
        {
            problems = reader.ParseInteger(count, 1, MostProblems, "the number of problems");
        }

        if (problems > 1 && source.Instance is null)
        {
            throw reader.Error($"this is a bundle of {problems} problems. Choose one with `instance`.");
        }

        int wanted = Require.Option(source.Instance ?? 1, 1, problems, "instance");
        string[]? header = firstLine is [_] ? reader.ReadLine() : firstLine;
        for (int skipped = 1; skipped < wanted; skipped++)
        {
            reader.ReadGraph(header);
            header = reader.ReadLine();
        }

        (int variables, List<Term> entries) = reader.ReadGraph(header);
        if (wanted == problems)
        {
            reader.ReadEnd();
        }

        return reader.Build(variables, entries.Select(WithMirrorEntry), reader.Offset);
    }

    /// <summary>The file lists one triangle of a symmetric matrix, so an entry off the diagonal counts twice.</summary>
    private static Term WithMirrorEntry(Term entry) => entry.I == entry.J ? entry : entry with { Weight = 2 * entry.Weight };
}
