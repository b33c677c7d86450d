using System.Text.Json.Nodes;

namespace QuantumRail;

/// <summary>One value in a table: text, a number, or nothing.</summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    /// <summary>The text, or the number in full precision.</summary>
    public string Exact => Text ?? Number?.Text() ?? "";

    public static implicit operator Cell(string? text) => new(text, null);

    /// <summary>NaN and the infinities give an empty cell, since JSON has no way to write them.</summary>
    public static implicit operator Cell(double? number)
    {
        if (number is not { } value || !double.IsFinite(value))
        {
            return new Cell(null, null);
        }

        // Adding 0 turns −0 into 0.
        return new Cell(null, value + 0.0);
    }

    public JsonNode? ToJson() => Text is null ? Number : Text;

    /// <summary>For reading: two decimals, or three significant digits below 1.</summary>
    public override string ToString()
    {
        if (Number is not { } value)
        {
            return Text ?? "";
        }

        bool isFraction = value != 0 && Math.Abs(value) < 1;
        return isFraction ? value.Significant(3) : value.Rounded();
    }
}
