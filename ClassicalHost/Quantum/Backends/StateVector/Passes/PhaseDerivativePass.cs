using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// In a backward run, adds a diagonal run's share of the derivative by one parameter: a weight times −2·Σ φ′(z)·Im(conj(λ)·ψ),
/// where φ′ is the derivative of the phase, ψ is the state and λ the costate. It changes neither of them.
/// </summary>
internal sealed class PhaseDerivativePass<T>(SplitForm form, TileShape shape, int parameter, double weight) : Pass
    where T : struct, ILanes<T>
{
    // Where the terms of each part alone start in the workspace.
    private const int LowStart = 0;
    private const int MiddleStart = TileShape.LargestPart;
    private const int TopStart = 2 * TileShape.LargestPart;

    /// <summary>A row for each value of the middle part, and a column for each value of the low part.</summary>
    private readonly double[] middleLowSums = SumsOfRows(form.MiddleLow, shape.MiddleBits);

    public override int HighestPosition => 0;

    public override int WorkspaceLength => 3 * TileShape.LargestPart;

    public override void Prepare(long outerBits, Span<double> workspace)
    {
        Span<double> weights = stackalloc double[shape.Bits];
        double constant = form.LinearPart(outerBits, weights);
        SplitForm.SubsetSums(weights[shape.Low], 0, workspace[LowStart..]);
        SplitForm.SubsetSums(weights[shape.Middle], 0, workspace[MiddleStart..]);
        SplitForm.SubsetSums(weights[shape.Top], constant, workspace[TopStart..]);
        TensorPrimitives.Add(form.WithinLow, workspace.Slice(LowStart, form.WithinLow.Length), workspace[LowStart..]);
        TensorPrimitives.Add(form.WithinMiddle, workspace.Slice(MiddleStart, form.WithinMiddle.Length), workspace[MiddleStart..]);
        TensorPrimitives.Add(form.WithinTop, workspace.Slice(TopStart, form.WithinTop.Length), workspace[TopStart..]);
    }

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public override unsafe void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        nint lows = 1 << shape.LowBits;
        nint middles = 1 << shape.MiddleBits;
        nint slabLength = lows * middles;
        nint endTop = (start + length) / slabLength;
        nint imaginary = tile.ImaginaryOffset;
        double* byLow = stackalloc double[TileShape.LargestPart];
        double* byMiddle = stackalloc double[TileShape.LargestPart];
        T sum = default;
        fixed (double* middleLow = middleLowSums)
        {
            for (nint top = start / slabLength; top < endTop; top++)
            {
                double* state = tile.Real + top * slabLength;
                double* costate = state + tile.CostateOffset;
                WriteTermsOfPart(workspace + LowStart, form.TopLow, (int)top, lows, byLow);
                WriteTermsOfPart(workspace + MiddleStart, form.TopMiddle, (int)top, middles, byMiddle);
                T ofTop = T.Splat(workspace[TopStart + top]);
                nint index = 0;
                for (nint middle = 0; middle < middles; middle++)
                {
                    T ofMiddle = T.Splat(byMiddle[middle]) + ofTop;
                    for (nint low = 0; low < lows; low += 1 << T.Bits)
                    {
                        T phaseDerivative = T.Load(middleLow + index) + (T.Load(byLow + low) + ofMiddle);
                        var lambda = ComplexLanes<T>.Load(costate + index, imaginary);
                        var psi = ComplexLanes<T>.Load(state + index, imaginary);
                        sum += phaseDerivative * ComplexLanes<T>.ImaginaryOverlap(lambda, psi);
                        index += 1 << T.Bits;
                    }
                }
            }
        }

        tile.Gradient[parameter] -= 2 * weight * T.Sum(sum);
    }

    /// <summary>A row for each subset of a table's rows, with their sum.</summary>
    private static double[] SumsOfRows(double[] table, int rows)
    {
        int width = table.Length / rows;
        var sums = new double[width << rows];
        for (int subset = 1; subset < 1 << rows; subset++)
        {
            Span<double> ofLowestRow = table.AsSpan(BitOperations.TrailingZeroCount(subset) * width, width);
            Span<double> ofOtherRows = sums.AsSpan(SplitForm.WithoutLowestBit(subset) * width, width);
            TensorPrimitives.Add(ofLowestRow, ofOtherRows, sums.AsSpan(subset * width, width));
        }

        return sums;
    }

    /// <summary>
    /// For each value of the low or of the middle part, that part's own terms plus the coupling to each top wire that is 1 in
    /// the slab.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static unsafe void WriteTermsOfPart(double* own, double[] couplings, int top, nint values, double* sums)
    {
        fixed (double* rows = couplings)
        {
            for (nint value = 0; value < values; value += 1 << T.Bits)
            {
                T sum = T.Load(own + value);
                for (int ones = top; ones != 0; ones = SplitForm.WithoutLowestBit(ones))
                {
                    sum += T.Load(rows + BitOperations.TrailingZeroCount(ones) * values + value);
                }

                T.Store(sum, sums + value);
            }
        }
    }
}
