using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Applies a whole run of diagonal gates. Within a slab the top part is fixed, so the tables of <see cref="PhaseFactors"/>
/// reduce to three. An amplitude then costs three complex products, no sine, and no memory of its own. If the factors include
/// the start, the pass writes the state and reads nothing.
/// </summary>
internal sealed unsafe class PhasePass<T>(PhaseFactors factors) : Pass
    where T : struct, ILanes<T>
{
    private const int PartLength = PhaseFactors.PartLength;
    private const int PartImaginary = PhaseFactors.PartImaginaryOffset;

    // Where the factors of each part alone start in the workspace.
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
        factors.WritePartFactors(outerBits, workspace[LowStart..], workspace[MiddleStart..], workspace[TopStart..]);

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
            var ofTop = ComplexLanes<T>.Splat(workspace + TopStart + top, PartImaginary);
            WriteFactorsOfPart(ofTop, workspace + LowStart, factors.TopLow, (int)top, lowValues, byLow);
            WriteFactorsOfPart(ComplexLanes<T>.One, workspace + MiddleStart, factors.TopMiddle, (int)top, middleValues, byMiddle);
            MultiplySlab(tile.Real + top * slabLength, tile.ImaginaryOffset, tile.CostateOffset, byLow, byMiddle);
        }
    }

    /// <summary>
    /// For each value of the low or of the middle part, the product of a constant, that part's own factor, and the coupling to
    /// each top wire that is 1 in the slab.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void WriteFactorsOfPart(
        ComplexLanes<T> constant,
        double* own,
        double[] couplings,
        int top,
        nint values,
        double* products
    )
    {
        nint tableImaginary = couplings.Length / 2;
        fixed (double* rows = couplings)
        {
            for (nint value = 0; value < values; value += 1 << T.Bits)
            {
                ComplexLanes<T> product = constant * ComplexLanes<T>.Load(own + value, PartImaginary);
                for (int ones = top; ones != 0; ones = SplitForm.WithoutLowestBit(ones))
                {
                    double* row = rows + BitOperations.TrailingZeroCount(ones) * values;
                    product *= ComplexLanes<T>.Load(row + value, tableImaginary);
                }

                product.Store(products + value, PartImaginary);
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
            nint index = 0;
            for (nint middle = 0; middle < middles; middle++)
            {
                var ofMiddle = ComplexLanes<T>.Splat(byMiddle + middle, PartImaginary);
                for (nint low = 0; low < lows; low += 1 << T.Bits)
                {
                    var ofLow = ComplexLanes<T>.Load(byLow + low, PartImaginary);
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

                    index += 1 << T.Bits;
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
