namespace QuantumRail.Optimization;

/// <summary>
/// Eliminates a digit by making its value a function of another's, the anchor's, or a constant. For two free bits that is
/// z = z′, z = 1 − z′, z = 0 or z = 1.
/// </summary>
/// <param name="Digit">The digit that goes.</param>
/// <param name="Anchor">The digit that it follows, or null if it is fixed.</param>
/// <param name="Values">Its value for each of the anchor's, or its one value.</param>
internal sealed record Substitution(int Digit, int? Anchor, int[] Values)
{
    public static Substitution Fix(int digit, int value) => new(digit, null, [value]);

    /// <summary>A digit that would have the same value whatever its anchor's is fixed.</summary>
    public static Substitution Follow(int digit, int? anchor, int[] values) =>
        Array.TrueForAll(values, value => value == values[0]) ? Fix(digit, values[0]) : new(digit, anchor, values);

    /// <summary>The same rule, once its anchor has been eliminated too.</summary>
    public Substitution Through(Substitution ofAnchor) =>
        Follow(Digit, ofAnchor.Anchor, Array.ConvertAll(ofAnchor.Values, value => Values[value]));
}
