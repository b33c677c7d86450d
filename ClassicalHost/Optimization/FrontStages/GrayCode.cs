using System.Numerics;

namespace QuantumRail.Optimization;

/// <summary>
/// Writes genes as bits. A gene with k values takes w = ⌈log2 k⌉ bits, highest first, and the 2^w numbers are spread evenly over
/// its values. They are in Gray code, so that the next value is one flip away.
/// </summary>
internal sealed class GrayCode
{
    private readonly int[] sizes;
    private readonly int[] widths;

    /// <param name="sizes">How many values each gene has.</param>
    public GrayCode(int[] sizes)
    {
        this.sizes = sizes;
        widths = Array.ConvertAll(sizes, size => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)size)));
        Length = widths.Sum();
    }

    /// <summary>The bits of all genes together.</summary>
    public int Length { get; }

    public int[] Decode(bool[] bits)
    {
        var genes = new int[sizes.Length];
        int first = 0;
        for (int gene = 0; gene < genes.Length; gene++)
        {
            long number = ReadNumber(bits.AsSpan(first, widths[gene]));
            genes[gene] = (int)((number * sizes[gene]) >> widths[gene]);
            first += widths[gene];
        }

        return genes;
    }

    public bool[] Encode(int[] genes)
    {
        var bits = new bool[Length];
        int first = 0;
        for (int gene = 0; gene < genes.Length; gene++)
        {
            // The lowest number that decodes to this value: ⌈value·2^w / k⌉.
            long scaled = (long)genes[gene] << widths[gene];
            long number = (scaled + sizes[gene] - 1) / sizes[gene];
            WriteNumber(number, bits.AsSpan(first, widths[gene]));
            first += widths[gene];
        }

        return bits;
    }

    /// <summary>Each binary digit is the parity of the Gray bits down to it.</summary>
    private static long ReadNumber(ReadOnlySpan<bool> bits)
    {
        long number = 0;
        bool parity = false;
        foreach (bool bit in bits)
        {
            parity ^= bit;
            number = 2 * number + (parity ? 1 : 0);
        }

        return number;
    }

    private static void WriteNumber(long number, Span<bool> bits)
    {
        long gray = number ^ (number >> 1);
        for (int bit = bits.Length - 1; bit >= 0; bit--)
        {
            bits[bit] = (gray & 1) == 1;
            gray >>= 1;
        }
    }
}
