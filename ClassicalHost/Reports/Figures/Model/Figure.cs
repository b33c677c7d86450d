namespace QuantumRail.Reports;

/// <summary>A chart, described apart from the library that draws it. All of its text is plain text.</summary>
internal sealed record Figure(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>A generous estimate of the pixels that go to the side margins and to the names along the Y axis.</summary>
    public const int SideMargins = 140;

    /// <summary>The width of an HTML report's column, as report.css sets it.</summary>
    private const int PageWidth = 1280;

    /// <summary>In pixels.</summary>
    public int Width { get; init; } = 900;

    /// <summary>In pixels.</summary>
    public int Height { get; init; } = 460;

    /// <summary>These need an X axis with a range. <see cref="LabelLayout"/> keeps them apart when the figure is drawn.</summary>
    public IReadOnlyList<Label> Labels { get; init; } = [];

    /// <summary>Drawn under the series.</summary>
    public HeatMap? HeatMap { get; init; }

    /// <summary>The width that the data of a figure can count on in an HTML report, where a wide figure has to shrink.</summary>
    public static int PlotWidthOnPage(int figureWidth) => Math.Min(figureWidth, PageWidth) - SideMargins;
}
