namespace QuantumRail.Quantum;

/// <summary>Makes the text of each bit string once, so that many shots take no more memory than their distinct strings.</summary>
internal sealed class BitStringPool(int variables)
{
    private readonly char[] text = new char[variables];
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> made =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public string Of(bool[] bits)
    {
        for (int variable = 0; variable < bits.Length; variable++)
        {
            text[variable] = bits[variable] ? '1' : '0';
        }

        if (!made.TryGetValue(text, out string? known))
        {
            known = new string(text);
            made.Set.Add(known);
        }

        return known;
    }
}
