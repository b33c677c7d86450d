namespace QuantumRail.Quantum;

/// <summary>Bit strings as text, variable 0 first.</summary>
internal static class BitString
{
    public static string Of(bool[] bits) => new(Array.ConvertAll(bits, bit => bit ? '1' : '0'));

    /// <summary>Reads a string with one bit for each variable. An error calls it <paramref name="place"/>.</summary>
    public static bool[] Parse(string text, int variables, string place)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length != variables || text.AsSpan().ContainsAnyExcept('0', '1'))
        {
            throw new InputException($"{place}: {Spelling.Quote(text)} is not a string of {variables} 0s and 1s");
        }

        return [.. text.Select(bit => bit == '1')];
    }
}
