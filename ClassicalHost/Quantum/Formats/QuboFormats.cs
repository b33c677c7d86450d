namespace QuantumRail.Quantum;

/// <summary>The list of QUBO formats, and the choice of one for a file.</summary>
internal static class QuboFormats
{
    /// <summary>Every format. If a file has the signatures of two, the earlier one reads it.</summary>
    public static IReadOnlyList<IQuboFormat> All { get; } =
    [
        new BqmFormat(),
        new NpyFormat(),
        new DictFormat(),
        new JsonFormat(),
        new MatrixMarketFormat(),
        new CsvFormat(),
        new LpFormat(),
        new GsetFormat(),
        new QsFormat(),
        new QbsolvFormat(),
        new CooFormat(),
        new OrlibFormat(),
        new LinearLpFormat(),
    ];

    public static IQuboFormat Named(QuboFormat name) =>
        All.FirstOrDefault(format => format.Name == name) ?? throw new InputException($"there is no QUBO format {name}");

    /// <summary>The names of the formats that pass a test, in the order that users see them in.</summary>
    public static IReadOnlyList<QuboFormat> NamesWhere(Func<IQuboFormat, bool> test) =>
        [.. All.Where(test).Select(format => format.Name).Order()];

    /// <summary>The format with the strongest evidence. A tie is an error, since the wrong guess would go unnoticed.</summary>
    public static IQuboFormat Detect(QuboSource source)
    {
        UnreadFormats.Refuse(source);
        var claims = new List<Claim>();
        foreach (IQuboFormat format in All)
        {
            Recognition recognition = format.Recognize(source);
            if (recognition.Evidence == Evidence.Signature)
            {
                return format;
            }

            claims.Add(new Claim(format, recognition));
        }

        Evidence strongest = claims.Max(claim => claim.Recognition.Evidence);
        if (strongest == Evidence.None)
        {
            throw source.Error("the file has no terms");
        }

        List<Claim> best = claims.FindAll(claim => claim.Recognition.Evidence == strongest);
        if (best.Count > 1)
        {
            string choices = Spelling.Alternatives(best.OrderBy(claim => claim.Format.Name).Select(Describe));
            throw source.Error($"this could be {choices}, which give different energies. Say which with `format`.");
        }

        return best[0].Format;
    }

    private static string Describe(Claim claim)
    {
        string name = Names<QuboFormat>.Of(claim.Format.Name);
        return claim.Recognition.Reading is { } reading ? $"{name} ({reading})" : name;
    }

    private sealed record Claim(IQuboFormat Format, Recognition Recognition);
}
