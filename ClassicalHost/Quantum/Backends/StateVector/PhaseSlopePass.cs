using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// In a backward run, adds a diagonal run's share of the derivative by one parameter: −2·Σ φ′(z)·Im(conj(λ)·ψ), where φ′ is the
/// derivative of the phase. It changes neither state.
/// </summary>
internal sealed unsafe class PhaseSlopePass<T>(QuadraticForm derivative, TileShape shape, int parameter, double weight) : Pass
    where T : struct, ILanes<T>
{
    private const int Part = TileShape.LargestPart;
    private readonly SplitForm form = new(derivative, shape);

    public override int Reach => 0;

    public override int Workspace => 3 * Part;

    public override void Prepare(in Tile tile, double* workspace)
    {
        Span<double> fields = stackalloc double[shape.Bits];
        double outer = form.OuterFields(tile.OuterBits, fields);
        SplitForm.SubsetSums(fields[..shape.LowBits], 0, new Span<double>(workspace, Part));
        SplitForm.SubsetSums(fields.Slice(shape.LowBits, shape.MiddleBits), 0, new Span<double>(workspace + Part, Part));
        SplitForm.SubsetSums(fields[^shape.TopBits..], outer, new Span<double>(workspace + 2 * Part, Part));
    }

    [MethodImpl(Jit.Hot)]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        nint lows = 1 << shape.LowBits,
            middles = 1 << shape.MiddleBits,
            slab = lows * middles,
            twin = tile.Twin;
        T sum = default;
        fixed (
            double* inner = form.MiddleLow,
                topLow = form.TopLow,
                topMiddle = form.TopMiddle
        )
        {
            for (nint top = start / slab; top < (start + length) / slab; top++)
            {
                double* re = tile.Re + top * slab,
                    im = tile.Im + top * slab;
                for (nint low = 0; low < lows; low += 1 << T.Bits)
                {
                    T ofLow = T.Load(topLow + top * lows + low) + T.Load(workspace + low) + T.Splat(workspace[2 * Part + top]);
                    for (nint middle = 0, i = low; middle < middles; middle++, i += lows)
                    {
                        T slope =
                            T.Load(inner + i) + (ofLow + T.Splat(topMiddle[top * middles + middle] + workspace[Part + middle]));
                        sum +=
                            slope
                            * T.SubtractProduct(T.Load(re + twin + i) * T.Load(im + i), T.Load(im + twin + i), T.Load(re + i));
                    }
                }
            }
        }

        tile.Gradient![parameter] -= 2 * weight * T.Sum(sum);
    }
}
