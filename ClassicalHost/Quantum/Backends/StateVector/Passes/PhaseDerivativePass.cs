using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// In a backward run, adds a diagonal run's share of the derivative by one parameter: a weight times −2·Σ φ′(z)·Im(conj(λ)·ψ),
/// where φ′ is the derivative of the phase, ψ is the state and λ the costate. It changes neither of them.
/// </summary>
internal sealed class PhaseDerivativePass<T>(QuadraticForm derivative, TileShape shape, int parameter, double weight) : Pass
    where T : struct, ILanes<T>
{
    // Where the tile's linear function over each part starts in the workspace.
    private const int LowStart = 0;
    private const int MiddleStart = TileShape.LargestPart;
    private const int TopStart = 2 * TileShape.LargestPart;

    private readonly SplitForm form = new(derivative, shape);

    public override int HighestPosition => 0;

    public override int WorkspaceLength => 3 * TileShape.LargestPart;

    public override void Prepare(long outerBits, Span<double> workspace)
    {
        Span<double> weights = stackalloc double[shape.Bits];
        double constant = form.LinearPart(outerBits, weights);
        SplitForm.SubsetSums(weights[shape.Low], 0, workspace[LowStart..]);
        SplitForm.SubsetSums(weights[shape.Middle], 0, workspace[MiddleStart..]);
        SplitForm.SubsetSums(weights[shape.Top], constant, workspace[TopStart..]);
    }

    [MethodImpl(Jit.Hot)]
    public override unsafe void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        nint lows = 1 << shape.LowBits;
        nint middles = 1 << shape.MiddleBits;
        nint slabLength = lows * middles;
        nint endTop = (start + length) / slabLength;
        nint imaginary = tile.ImaginaryOffset;
        T sum = default;
        fixed (double* middleLow = form.MiddleLow)
        fixed (double* topLow = form.TopLow)
        fixed (double* topMiddle = form.TopMiddle)
        {
            for (nint top = start / slabLength; top < endTop; top++)
            {
                double* state = tile.Real + top * slabLength;
                double* costate = state + tile.CostateOffset;
                double* topLowRow = topLow + top * lows;
                double* topMiddleRow = topMiddle + top * middles;
                T ofTop = T.Splat(workspace[TopStart + top]);
                for (nint low = 0; low < lows; low += 1 << T.Bits)
                {
                    T ofLow = T.Load(topLowRow + low) + T.Load(workspace + LowStart + low) + ofTop;
                    nint index = low;
                    for (nint middle = 0; middle < middles; middle++)
                    {
                        T ofMiddle = T.Splat(topMiddleRow[middle] + workspace[MiddleStart + middle]);
                        T phaseDerivative = T.Load(middleLow + index) + (ofLow + ofMiddle);
                        var lambda = ComplexLanes<T>.Load(costate + index, imaginary);
                        var psi = ComplexLanes<T>.Load(state + index, imaginary);
                        sum += phaseDerivative * ComplexLanes<T>.ImaginaryOverlap(lambda, psi);
                        index += lows;
                    }
                }
            }
        }

        tile.Gradient[parameter] -= 2 * weight * T.Sum(sum);
    }
}
