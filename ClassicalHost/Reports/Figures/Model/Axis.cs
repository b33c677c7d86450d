namespace QuantumRail.Reports;

/// <summary>One axis of a figure. Unless it has ticks of its own, it is marked at round values.</summary>
internal sealed record Axis(string Title)
{
    /// <summary>How far the axis of a bar chart reaches beyond the middle of its outer categories, which are 1 apart.</summary>
    private const double CategoryMargin = 0.6;

    /// <summary>Leaves a little space above the tallest bar.</summary>
    private const double Headroom = 1.06;

    /// <summary>If set, the only places that are marked, and their names.</summary>
    public IReadOnlyList<(double Value, string Name)>? Ticks { get; init; }

    /// <summary>Values are minutes after midnight, and are shown as clock times. Such an axis needs a range.</summary>
    public bool IsClock { get; init; }

    public bool IsLogarithmic { get; init; }

    /// <summary>Values are whole numbers, so ticks are too.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The values at the left or bottom end and at the other. They may fall. If null, the data decide.</summary>
    public (double Start, double End)? Range { get; init; }

    /// <summary>The axis of a bar chart, with category k at the value k.</summary>
    public static Axis OfCategories(IReadOnlyList<string> names) =>
        new("")
        {
            Ticks = [.. names.Select((name, place) => ((double)place, name))],
            Range = (-CategoryMargin, names.Count - 1 + CategoryMargin),
        };

    /// <summary>This axis, from zero to just above the tallest bar.</summary>
    public Axis ForBarsUpTo(double tallest) => this with { Range = (0, Headroom * tallest) };

    /// <summary>How much of the range one pixel covers when the axis has the given length, or 0 if there is no range.</summary>
    public double UnitsPerPixel(double length) => Range is (double start, double end) ? (end - start) / length : 0;
}
