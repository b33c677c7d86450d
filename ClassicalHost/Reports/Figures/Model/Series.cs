namespace QuantumRail.Reports;

/// <summary>Points that are drawn alike, and have one entry in the legend unless the name is empty.</summary>
internal sealed record Series(string Name, Mark Mark, Pen Pen, IReadOnlyList<Point> Points)
{
    /// <summary>For bars, in units of the X axis.</summary>
    public double BarWidth { get; init; } = 0.8;

    /// <summary>In a browser, a click in the legend hides or shows all the series of a group together.</summary>
    public string? Group { get; init; }
}

/// <summary>How the points of a series are shown.</summary>
internal enum Mark
{
    Line,
    LineAndPoints,
    Points,
    Bars,
}

/// <summary>A point of a series.</summary>
/// <param name="X">Across.</param>
/// <param name="Y">Up. For a bar, its top.</param>
/// <param name="Error">Half the length of an error bar.</param>
/// <param name="Detail">Lines of text to show on hover.</param>
/// <param name="Base">For a bar, its bottom.</param>
/// <param name="Shift">How many pixels to the right of X the point of a line is drawn, at any zoom.</param>
internal readonly record struct Point(
    double X,
    double Y,
    double Error = 0,
    string? Detail = null,
    double Base = 0,
    double Shift = 0
)
{
    /// <summary>Breaks a line in two.</summary>
    public static Point Gap => new(double.NaN, double.NaN);
}
