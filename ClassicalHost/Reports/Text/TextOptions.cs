namespace QuantumRail.Reports;

/// <summary>How a result is laid out as text. The defaults suit a file or a pipe.</summary>
public sealed record TextOptions
{
    internal const int MostColumns = 1_000_000;

    /// <summary>The columns that a table may take, from 40 to 1,000,000. If null, nothing is wrapped.</summary>
    public int? Width
    {
        get;
        init => field = Require.Option(value, 40, MostColumns);
    }

    /// <summary>Whether the text may hold a terminal's ANSI codes for colour and bold type.</summary>
    public bool Color { get; init; }
}
