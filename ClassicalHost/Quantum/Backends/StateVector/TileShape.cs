using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// The wires of a tile. A tile is the amplitudes at every value of these wires, and at one value of the outer ones. It fits the
/// level 2 cache. A wire's position is its bit in the index within the tile.
/// </summary>
/// <remarks>
/// The positions are cut into three parts, low, middle and top, for the tables of <see cref="SplitForm"/>. The amplitudes that
/// share a value of the top part are contiguous, and are called a slab.
/// </remarks>
internal sealed class TileShape
{
    /// <summary>The low and the middle part each fill at least one register of any width.</summary>
    public const int FewestBits = 2 * LaneValues.MostBits;

    /// <summary>The largest tile that is gathered takes 512 KiB, and as much again for a costate.</summary>
    public const int MostGatheredBits = 15;

    /// <summary>The most values that one part has: the top part of 16 qubits, which are run as one tile.</summary>
    public const int LargestPart = 64;

    /// <summary>The table over the low and middle parts then takes 16 KiB at most, and stays in the level 1 cache.</summary>
    private const int MostLowerPartBits = 5;

    /// <summary>8 KiB of amplitudes. On a smaller block a pass would spend too much of its time starting.</summary>
    private const int FewestBlockBits = 9;

    private readonly ulong mask;

    /// <param name="mask">The wires of the tile, as a bit mask.</param>
    /// <param name="allWires">How many wires the state has.</param>
    public TileShape(ulong mask, int allWires)
    {
        this.mask = mask;
        Wires = WiresIn(mask);
        OuterWires = WiresIn(~mask & ((1UL << allWires) - 1));
        LowBits = Math.Clamp(Bits / 3, LaneValues.MostBits, MostLowerPartBits);
        MiddleBits = Math.Clamp((Bits - LowBits + 1) / 2, LaneValues.MostBits, MostLowerPartBits);
        BlockBits = Math.Max(LowBits + MiddleBits, Math.Min(Bits, FewestBlockBits));
    }

    /// <summary>The wire at each position, in increasing order.</summary>
    public int[] Wires { get; }

    public int[] OuterWires { get; }

    public int Bits => Wires.Length;

    public int LowBits { get; }

    public int MiddleBits { get; }

    public int TopBits => Bits - LowBits - MiddleBits;

    /// <summary>The positions of a block: a whole number of slabs that fits the level 1 cache.</summary>
    public int BlockBits { get; }

    /// <summary>The positions of the low part.</summary>
    public Range Low => ..LowBits;

    /// <summary>The positions of the middle part.</summary>
    public Range Middle => LowBits..(LowBits + MiddleBits);

    /// <summary>The positions of the top part.</summary>
    public Range Top => (LowBits + MiddleBits)..Bits;

    /// <summary>How many wires a tile should have, for a state of so many wires.</summary>
    public static int BitsToFitCache(int wires, bool hasAvx512)
    {
        // Processors without AVX-512 tend to have a smaller level 2 cache, so they get half a tile. Above this many wires that
        // would add trips through memory, which cost more than it saves.
        const int MostWiresForHalfTile = 22;
        if (hasAvx512 || wires > MostWiresForHalfTile)
        {
            return MostGatheredBits;
        }

        // The smallest state to be cut would make only four half tiles, which share out unevenly between threads.
        const int HalfTileBits = MostGatheredBits - 1;
        return wires == HalfTileBits + 2 ? HalfTileBits - 1 : HalfTileBits;
    }

    /// <summary>Moves bit k of a number to bit <c>wires[k]</c>, as the processor's "parallel bit deposit" does.</summary>
    public static long Deposit(long bits, ReadOnlySpan<int> wires)
    {
        long deposited = 0;
        for (int k = 0; k < wires.Length; k++)
        {
            deposited |= ((bits >> k) & 1) << wires[k];
        }

        return deposited;
    }

    /// <summary>The wires of a bit mask, in increasing order.</summary>
    public static int[] WiresIn(ulong mask)
    {
        var wires = new int[BitOperations.PopCount(mask)];
        for (int k = 0; k < wires.Length; k++)
        {
            wires[k] = BitOperations.TrailingZeroCount(mask);
            mask ^= 1UL << wires[k];
        }

        return wires;
    }

    public int PositionOf(int wire)
    {
        ulong lowerWires = (1UL << wire) - 1;
        return BitOperations.PopCount(mask & lowerWires);
    }

    /// <summary>The mask of the positions of those wires of a mask that are in the tile.</summary>
    public nint PositionsOf(ulong wires)
    {
        nint positions = 0;
        for (ulong rest = wires & mask; rest != 0; rest &= rest - 1)
        {
            positions |= (nint)1 << PositionOf(BitOperations.TrailingZeroCount(rest));
        }

        return positions;
    }

    /// <summary>Those wires of a mask that are outside the tile.</summary>
    public long OuterWiresOf(ulong wires) => (long)(wires & ~mask);
}
