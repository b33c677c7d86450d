using System.Text.Json.Nodes;

namespace QuantumRail;

/// <summary>One value in a table: text, a number, or nothing.</summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    /// <summary>The text, or the number in full precision.</summary>
    public string Exact => Text ?? Number?.Text() ?? "";

    public static implicit operator Cell(string? text) => new(text, null);

    public static implicit operator Cell(double? number) =>
        new(null, number is { } value && double.IsFinite(value) ? value + 0.0 : null);

    public JsonNode? ToJson() => Text is null ? Number : Text;

    /// <summary>For reading: two decimals, or three significant digits below 1.</summary>
    public override string ToString() =>
        Number switch
        {
            null => Text ?? "",
            double value when value != 0 && Math.Abs(value) < 1 => value.Significant(3),
            double value => value.Rounded(),
        };
}
