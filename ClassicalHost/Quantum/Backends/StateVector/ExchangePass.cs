using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The XY gate: the amplitudes (a, b) of |01⟩ and |10⟩ become (a·cos − i·b·sin, b·cos − i·a·sin). In a backward run,
/// <paramref name="weight"/> times 2·Im⟨λ|σx|ψ⟩ is added to the gradient.
/// </summary>
internal sealed unsafe class ExchangePass<T>(int low, int high, double angle, int parameter, double weight) : Pass
    where T : struct, ILanes<T>
{
    private readonly double[] lanes = LaneTable(low, high, angle);

    public override int Reach => high;

    [MethodImpl(Jit.Hot)]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        // A position above the lanes separates the two registers. One within them is a shuffle. If both are within, the two
        // registers are the same, and the work is done twice.
        nint first = low < T.Bits ? 0 : (nint)1 << low,
            second = high < T.Bits ? 0 : (nint)1 << high,
            mask = first | second;
        (int flipLow, int flipHigh, nint twin) = (low < T.Bits ? low : -1, high < T.Bits ? high : -1, tile.Twin);
        double* re = tile.Re + start,
            im = tile.Im + start;
        T overlap = default;
        fixed (double* table = lanes)
        {
            T cosA = T.Load(table),
                sinA = T.Load(table + 8),
                cosB = T.Load(table + 24),
                sinB = T.Load(table + 32);
            for (nint i = 0; i < length; i = ((i | mask) + (1 << T.Bits)) & ~mask)
            {
                for (nint state = 0; ; state = twin)
                {
                    nint a = state + i + first,
                        b = state + i + second;
                    T reA = T.Load(re + a),
                        imA = T.Load(im + a),
                        reB = T.Load(re + b),
                        imB = T.Load(im + b);
                    T reForA = reB,
                        imForA = imB,
                        reForB = reA,
                        imForB = imA;
                    if (flipLow >= 0)
                    {
                        Flip(ref reForA, ref imForA, ref reForB, ref imForB, flipLow);
                        if (flipHigh >= 0)
                        {
                            Flip(ref reForA, ref imForA, ref reForB, ref imForB, flipHigh);
                        }
                    }

                    if (state != twin)
                    {
                        T atA = T.SubtractProduct(T.Load(re + a + twin) * imForA, T.Load(im + a + twin), reForA);
                        T atB = T.SubtractProduct(T.Load(re + b + twin) * imForB, T.Load(im + b + twin), reForB);
                        overlap += T.AddProduct(atA * T.Load(table + 16), atB, T.Load(table + 40));
                    }

                    T.Store(T.AddProduct(cosA * reA, sinA, imForA), re + a);
                    T.Store(T.SubtractProduct(cosA * imA, sinA, reForA), im + a);
                    T.Store(T.AddProduct(cosB * reB, sinB, imForB), re + b);
                    T.Store(T.SubtractProduct(cosB * imB, sinB, reForB), im + b);
                    if (state == twin)
                    {
                        break;
                    }
                }
            }
        }

        tile.Gradient?[parameter] += weight * (flipHigh >= 0 ? 1 : 2) * T.Sum(overlap);
    }

    [MethodImpl(Jit.Inline)]
    private static void Flip(ref T a, ref T b, ref T c, ref T d, int bit) =>
        (a, b, c, d) = (T.Flip(a, bit), T.Flip(b, bit), T.Flip(c, bit), T.Flip(d, bit));

    /// <summary>For each of the two registers, eight lanes each of the cosine, the sine, and whether the lane takes part.</summary>
    private static double[] LaneTable(int low, int high, double angle)
    {
        var table = new double[48];
        for (int register = 0; register < 2; register++)
        {
            for (int lane = 0; lane < 8; lane++)
            {
                int lowBit = low < T.Bits ? lane >> low & 1 : 1 - register,
                    highBit = high < T.Bits ? lane >> high & 1 : register;
                int at = 24 * register + lane;
                (table[at], table[at + 8], table[at + 16]) =
                    lowBit != highBit ? (Math.Cos(angle), Math.Sin(angle), 1) : (1, 0, 0);
            }
        }

        return table;
    }
}
