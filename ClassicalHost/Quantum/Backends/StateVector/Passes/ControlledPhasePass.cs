using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Applies a <see cref="ControlledPhase"/>. It visits only the amplitudes that meet the condition, one in 2^k for k wires. A
/// backward run undoes it, and adds a weight times −2·Σ Im(conj(λ)·ψ) over them to the gradient, with state ψ and costate λ.
/// </summary>
internal sealed unsafe class ControlledPhasePass(ControlledPhase phase, TileShape shape, double weight) : Pass
{
    private readonly long outerWires = shape.OuterWiresOf(phase.Condition.Mask);
    private readonly long outerOnes = shape.OuterWiresOf(phase.Condition.Ones);
    private readonly nint positions = shape.PositionsOf(phase.Condition.Mask);
    private readonly nint ones = shape.PositionsOf(phase.Condition.Ones);
    private readonly Complex forwardFactor = Complex.FromPolarCoordinates(1, phase.Angle);

    public override int HighestPosition => 0;

    [MethodImpl(Jit.Hot)]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        nint withinRange = length - 1;
        nint first = start | (ones & withinRange);
        if ((tile.OuterBits & outerWires) != outerOnes || (first & positions) != ones)
        {
            return;
        }

        Complex factor = tile.IsBackward ? Complex.Conjugate(forwardFactor) : forwardFactor;
        nint controls = positions & withinRange;
        double overlap = 0;
        for (nint offset = 0; offset < length; offset = NextWithout(controls, offset))
        {
            double* amplitude = tile.Real + first + offset;
            Complex psi = Multiply(amplitude, tile.ImaginaryOffset, factor);
            if (tile.IsBackward)
            {
                Complex lambda = Multiply(amplitude + tile.CostateOffset, tile.ImaginaryOffset, factor);
                overlap += (Complex.Conjugate(lambda) * psi).Imaginary;
            }
        }

        if (tile.IsBackward)
        {
            tile.Gradient[phase.Slope.Parameter] -= 2 * weight * phase.Slope.Rate * overlap;
        }
    }

    /// <summary>The next number that has no bit of a mask. Setting those bits first makes the carry pass over them.</summary>
    [MethodImpl(Jit.Inline)]
    private static nint NextWithout(nint mask, nint number) => ((number | mask) + 1) & ~mask;

    /// <summary>Multiplies an amplitude in place, and returns the product.</summary>
    [MethodImpl(Jit.Inline)]
    private static Complex Multiply(double* amplitude, nint imaginary, Complex factor)
    {
        Complex product = factor * new Complex(amplitude[0], amplitude[imaginary]);
        amplitude[0] = product.Real;
        amplitude[imaginary] = product.Imaginary;
        return product;
    }
}
