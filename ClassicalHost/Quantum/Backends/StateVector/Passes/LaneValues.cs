using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>What the passes need to know of lanes and registers, at any width.</summary>
internal static class LaneValues
{
    /// <summary>The <see cref="ILanes{TSelf}.Bits"/> of the widest register, AVX-512's.</summary>
    public const int MostBits = 3;

    public const int MostLanes = 1 << MostBits;

    /// <summary>A register of the first values, as many as it has lanes.</summary>
    [MethodImpl(Jit.Inline)]
    public static T From<T>(ReadOnlySpan<double> values)
        where T : struct, ILanes<T> => MemoryMarshal.Cast<double, T>(values)[0];

    /// <summary>−1 in the lanes whose number has the given bit clear, and +1 in the others.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Signs<T>(int bit)
        where T : struct, ILanes<T> =>
        bit switch
        {
            0 => From<T>([-1, 1, -1, 1, -1, 1, -1, 1]),
            1 => From<T>([-1, -1, 1, 1, -1, -1, 1, 1]),
            _ => From<T>([-1, -1, -1, -1, 1, 1, 1, 1]),
        };

    /// <summary>The index of the next register whose index has all the bits of a mask clear.</summary>
    [MethodImpl(Jit.Inline)]
    public static nint NextIndex<T>(nint index, nint mask)
        where T : struct, ILanes<T>
    {
        // With the masked bits set, the addition carries straight past them.
        return ((index | mask) + (1 << T.Bits)) & ~mask;
    }
}
