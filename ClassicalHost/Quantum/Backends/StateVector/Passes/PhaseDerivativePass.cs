using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// In a backward run, adds a diagonal run's share of the gradient: a weight times −2·Σ φ′(z)·w(z), where φ′ is the derivative of
/// the phase, and w = Im(conj(λ)·ψ) for the state ψ and the costate λ. It changes neither of them.
/// </summary>
/// <remarks>
/// Each φ′ is quadratic, so all that is needed is the sum of w over the strings in which one or two given wires are 1. Two wires
/// lie within two of the tile's three parts. So one trip that adds w up over each part in turn serves any number of parameters.
/// </remarks>
internal sealed class PhaseDerivativePass<T> : Pass
    where T : struct, ILanes<T>
{
    private readonly TileShape shape;
    private readonly Share[] shares;

    // The workspace holds three tables of sums of w. That by middle and low part comes first, and these two follow.
    private readonly int topLowStart;
    private readonly int topMiddleStart;

    public PhaseDerivativePass(DiagonalRun run, TileShape shape, double weight)
    {
        this.shape = shape;
        topLowStart = 1 << (shape.MiddleBits + shape.LowBits);
        topMiddleStart = topLowStart + (1 << (shape.TopBits + shape.LowBits));
        WorkspaceLength = topMiddleStart + (1 << (shape.TopBits + shape.MiddleBits));
        shares = new Share[run.Derivatives.Count];
        for (int k = 0; k < shares.Length; k++)
        {
            (int parameter, Term term) = run.Derivatives[k];
            ulong wires = (1UL << term.I) | (1UL << term.J);
            shares[k] = new Share(shape.OuterWiresOf(wires), EntryOf(wires), parameter, -2 * weight * term.Weight);
        }
    }

    public override int HighestPosition => 0;

    public override int WorkspaceLength { get; }

    public override void Prepare(long outerBits, Span<double> workspace) => workspace[..topMiddleStart].Clear();

    [MethodImpl(Jit.Hot)]
    public override unsafe void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        nint lows = 1 << shape.LowBits;
        nint middles = 1 << shape.MiddleBits;
        nint slabLength = lows * middles;
        nint imaginary = tile.ImaginaryOffset;
        for (nint top = start / slabLength; top < (start + length) / slabLength; top++)
        {
            double* state = tile.Real + top * slabLength;
            double* costate = state + tile.CostateOffset;
            double* byLow = workspace + topLowStart + top * lows;
            double* byMiddle = workspace + topMiddleStart + top * middles;
            nint index = 0;
            for (nint middle = 0; middle < middles; middle++)
            {
                T ofRow = default;
                for (nint low = 0; low < lows; low += 1 << T.Bits)
                {
                    var lambda = ComplexLanes<T>.Load(costate + index, imaginary);
                    var psi = ComplexLanes<T>.Load(state + index, imaginary);
                    T w = ComplexLanes<T>.ImaginaryOverlap(lambda, psi);
                    T.Store(T.Load(workspace + index) + w, workspace + index);
                    T.Store(T.Load(byLow + low) + w, byLow + low);
                    ofRow += w;
                    index += 1 << T.Bits;
                }

                byMiddle[middle] = T.Sum(ofRow);
            }
        }

        if (start + length == 1 << shape.Bits)
        {
            AddShares(tile, workspace);
        }
    }

    /// <summary>
    /// Turns each entry whose index has one or two bits into the sum over all indices that have those bits: the zeta transform.
    /// Bits are done from the highest, and an index that already has two of those cannot be wanted.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe void SumOverSupersets(double* table, nint length, int bitsLeft = 2)
    {
        for (nint half = length / 2; half > 0; half /= 2)
        {
            nint index = 0;
            for (; index + (1 << T.Bits) <= half; index += 1 << T.Bits)
            {
                T.Store(T.Load(table + index) + T.Load(table + half + index), table + index);
            }

            for (; index < half; index++)
            {
                table[index] += table[half + index];
            }

            if (bitsLeft > 0)
            {
                SumOverSupersets(table + half, half, bitsLeft - 1);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private unsafe void AddShares(in Tile tile, double* workspace)
    {
        SumOverSupersets(workspace, topLowStart);
        SumOverSupersets(workspace + topLowStart, topMiddleStart - topLowStart);
        SumOverSupersets(workspace + topMiddleStart, WorkspaceLength - topMiddleStart);
        foreach (ref readonly Share share in shares.AsSpan())
        {
            if ((tile.OuterBits & share.OuterWires) == share.OuterWires)
            {
                tile.Gradient[share.Parameter] += share.Weight * workspace[share.Entry];
            }
        }
    }

    /// <summary>Where the sum over the strings with some wires at 1 ends up. Those outside the tile do not count.</summary>
    private int EntryOf(ulong wires)
    {
        int positions = (int)shape.PositionsOf(wires);
        int top = positions >> (shape.LowBits + shape.MiddleBits);
        int low = positions & ((1 << shape.LowBits) - 1);
        if (top == 0)
        {
            return positions;
        }

        return low > 0 ? topLowStart + (top << shape.LowBits) + low : topMiddleStart + (positions >> shape.LowBits);
    }

    /// <summary>One term of one derivative. It counts in the tiles in which its outer wires are 1.</summary>
    private readonly record struct Share(long OuterWires, int Entry, int Parameter, double Weight);
}
