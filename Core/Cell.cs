using System.Globalization;

namespace QuantumRail;

/// <summary>One value in a table: text, a number, or nothing.</summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    public static implicit operator Cell(string? text) => new(text, null);

    public static implicit operator Cell(double? number) => new(null, number is { } value && double.IsFinite(value) ? value + 0.0 : null);

    /// <summary>For reading: two decimals, or three significant digits below 1.</summary>
    public override string ToString() => Number switch
    {
        null => Text ?? "",
        double value when value != 0 && Math.Abs(value) < 1 => value.ToString("G3", CultureInfo.InvariantCulture).Replace('E', 'e'),
        double value => value.Rounded(),
    };
}
