namespace QuantumRail.Simulation;

/// <summary>The two ends of a route or a section.</summary>
internal sealed record StationPair(string From, string To)
{
    /// <summary>In the order in which they are tried. A plain hyphen comes last, since names have hyphens too.</summary>
    private static readonly string[] Separators = ["->", "→", "–", "—", " - ", " to ", "－", "-"];

    /// <summary>Reads text such as "A-E", or returns null.</summary>
    public static StationPair? Parse(string text)
    {
        string? separator = Array.Find(Separators, text.Contains);
        if (separator is null)
        {
            return null;
        }

        string[] names = text.Split(separator, StringSplitOptions.TrimEntries);
        return names is [not "", not ""] ? new StationPair(names[0], names[1]) : null;
    }

    public StationPair Reversed() => new(To, From);

    public bool Contains(string station) => station == From || station == To;
}
