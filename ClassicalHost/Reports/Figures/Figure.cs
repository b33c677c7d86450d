namespace QuantumRail.Reports;

/// <summary>A chart, described apart from the library that draws it. All of its text is plain text.</summary>
internal sealed record Figure(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public int Width { get; init; } = 900;

    public int Height { get; init; } = 460;

    public IReadOnlyList<Label> Labels { get; init; } = [];

    /// <summary>Drawn under the series.</summary>
    public HeatMap? HeatMap { get; init; }
}

internal sealed record Axis(string Title)
{
    /// <summary>If set, the only places that are marked, and their names.</summary>
    public IReadOnlyList<(double Value, string Name)>? Ticks { get; init; }

    /// <summary>Values are minutes after midnight, and are shown as clock times.</summary>
    public bool IsClock { get; init; }

    public bool IsLogarithmic { get; init; }

    /// <summary>Values are whole numbers, so ticks are too.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The values at the left or bottom end and at the other. They may fall. If null, the data decide.</summary>
    public (double Start, double End)? Range { get; init; }
}

internal enum Mark
{
    Line,
    LineAndPoints,
    Points,
    Bars,
}

/// <summary>A point of a series. NaN as Y breaks the line.</summary>
/// <param name="X">Across.</param>
/// <param name="Y">Up. For a bar, its top.</param>
/// <param name="Error">Half the length of an error bar.</param>
/// <param name="Detail">Lines of text to show on hover.</param>
/// <param name="Base">For a bar, its bottom.</param>
internal readonly record struct Point(double X, double Y, double Error = 0, string? Detail = null, double Base = 0)
{
    public static Point Gap => new(double.NaN, double.NaN);
}

/// <summary>Points that are drawn alike, and have one entry in the legend.</summary>
internal sealed record Series(string Name, Mark Mark, Pen Pen, IReadOnlyList<Point> Points)
{
    /// <summary>For bars, in units of the X axis.</summary>
    public double BarWidth { get; init; } = 0.8;
}

/// <summary>A colour, and a pattern number that picks both a dash and a marker, so that colour is never the only cue.</summary>
internal readonly record struct Pen(string Color, int Pattern = 0, double Width = 1.8)
{
    public const string Blue = "#0072B2";
    public const string Grey = "#777777";
    public const string Vermilion = "#D55E00";
    public const int Patterns = 5;

    // Okabe and Ito's palette for colour-blind readers, without its yellow, which is too faint for a line.
    private static readonly string[] Palette = [Blue, "#E69F00", "#009E73", "#CC79A7", "#000000", "#56B4E9", Vermilion];

    public static Pen Nth(int index) => new(Palette[index % Palette.Length], index % Patterns);
}

/// <summary>Text that starts at a point and runs up from it, or down.</summary>
internal sealed record Label(double X, double Y, string Text, bool Up);
