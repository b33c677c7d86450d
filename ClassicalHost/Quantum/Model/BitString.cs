namespace QuantumRail.Quantum;

/// <summary>Bit strings as text, variable 0 first.</summary>
internal static class BitString
{
    public static string Of(bool[] bits) => new(Array.ConvertAll(bits, bit => bit ? '1' : '0'));

    public static bool[] Parse(string text, int variables, string place)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Length == variables && text.All(bit => bit is '0' or '1')
            ? [.. text.Select(bit => bit == '1')]
            : throw new InputException($"{place}: {Spelling.Quote(text)} is not a string of {variables} 0s and 1s");
    }
}
