using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Applies a whole run of diagonal gates. Within a slab the top part is fixed, so the six tables of <see cref="PhaseFactors"/>
/// reduce to three. An amplitude then costs three complex products, no sine, and no memory of its own. If the factors include
/// the start, the pass writes the state and reads nothing.
/// </summary>
internal sealed unsafe class PhasePass<T>(PhaseFactors factors) : Pass
    where T : struct, ILanes<T>
{
    private const int PartLength = PhaseFactors.PartLength;
    private const int PartImaginary = PhaseFactors.PartImaginaryOffset;

    // Where the tile's linear factors over each part start in the workspace.
    private const int LowStart = 0;
    private const int MiddleStart = PartLength;
    private const int TopStart = 2 * PartLength;

    /// <summary>The size of the widest register, and of a cache line. A load that straddles two lines costs double.</summary>
    private const int AlignmentBytes = LaneValues.MostLanes * sizeof(double);

    private readonly nint lowValues = 1 << factors.Shape.LowBits;
    private readonly nint middleValues = 1 << factors.Shape.MiddleBits;

    public override int HighestPosition => 0;

    public override int WorkspaceLength => 3 * PartLength;

    public override void Prepare(long outerBits, Span<double> workspace) =>
        factors.WriteLinearFactors(outerBits, workspace[LowStart..], workspace[MiddleStart..], workspace[TopStart..]);

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        double* unaligned = stackalloc double[2 * PartLength + LaneValues.MostLanes];
        double* byLow = (double*)(((nint)unaligned + AlignmentBytes - 1) & ~(AlignmentBytes - 1));
        double* byMiddle = byLow + PartLength;
        nint slabLength = lowValues * middleValues;
        nint endTop = (start + length) / slabLength;
        for (nint top = start / slabLength; top < endTop; top++)
        {
            WriteFactorsByLow(top, workspace, byLow);
            WriteFactorsByMiddle(top, workspace, byMiddle);
            MultiplySlab(tile.Real + top * slabLength, tile.ImaginaryOffset, tile.CostateOffset, byLow, byMiddle);
        }
    }

    /// <summary>For each value of the low part, the product of a slab's factors that do not depend on the middle part.</summary>
    [MethodImpl(Jit.Inline)]
    private void WriteFactorsByLow(nint top, double* workspace, double* byLow)
    {
        var ofTop = ComplexLanes<T>.Splat(workspace + TopStart + top, PartImaginary);
        nint tableImaginary = factors.TopLow.Length / 2;
        nint lows = lowValues;
        fixed (double* row = &factors.TopLow[top * lows])
        {
            for (nint low = 0; low < lows; low += 1 << T.Bits)
            {
                var ofTopAndLow = ComplexLanes<T>.Load(row + low, tableImaginary);
                var ofLow = ComplexLanes<T>.Load(workspace + LowStart + low, PartImaginary);
                (ofTopAndLow * ofLow * ofTop).Store(byLow + low, PartImaginary);
            }
        }
    }

    /// <summary>For each value of the middle part, the product of a slab's factors that depend on that part alone.</summary>
    [MethodImpl(Jit.Inline)]
    private void WriteFactorsByMiddle(nint top, double* workspace, double* byMiddle)
    {
        nint tableImaginary = factors.TopMiddle.Length / 2;
        nint middles = middleValues;
        fixed (double* row = &factors.TopMiddle[top * middles])
        {
            for (nint middle = 0; middle < middles; middle += 1 << T.Bits)
            {
                var ofTopAndMiddle = ComplexLanes<T>.Load(row + middle, tableImaginary);
                var ofMiddle = ComplexLanes<T>.Load(workspace + MiddleStart + middle, PartImaginary);
                (ofTopAndMiddle * ofMiddle).Store(byMiddle + middle, PartImaginary);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void MultiplySlab(double* state, nint imaginary, nint costate, double* byLow, double* byMiddle)
    {
        nint lows = lowValues;
        nint middles = middleValues;
        nint tableImaginary = lows * middles;
        bool overwrites = factors.IncludesStart;
        fixed (double* middleLow = factors.MiddleLow)
        {
            for (nint low = 0; low < lows; low += 1 << T.Bits)
            {
                var ofLow = ComplexLanes<T>.Load(byLow + low, PartImaginary);
                nint index = low;
                for (nint middle = 0; middle < middles; middle++)
                {
                    var ofMiddle = ComplexLanes<T>.Splat(byMiddle + middle, PartImaginary);
                    var ofMiddleAndLow = ComplexLanes<T>.Load(middleLow + index, tableImaginary);
                    ComplexLanes<T> factor = ofMiddleAndLow * (ofLow * ofMiddle);
                    if (overwrites)
                    {
                        factor.Store(state + index, imaginary);
                    }
                    else
                    {
                        MultiplyInPlace(factor, state + index, imaginary);
                        if (costate != 0)
                        {
                            MultiplyInPlace(factor, state + costate + index, imaginary);
                        }
                    }

                    index += lows;
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void MultiplyInPlace(ComplexLanes<T> factor, double* amplitudes, nint imaginary)
    {
        ComplexLanes<T> product = factor * ComplexLanes<T>.Load(amplitudes, imaginary);
        product.Store(amplitudes, imaginary);
    }
}
