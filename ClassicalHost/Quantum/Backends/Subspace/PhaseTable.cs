using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The factors exp(i·sign·phase) on a basis, for a quadratic phase. It is a <see cref="FormTable"/> with products in place of
/// sums, so a chunk needs one sine for each value of a low digit, and not one for each string.
/// </summary>
internal sealed class PhaseTable
{
    private readonly Basis basis;
    private readonly QuadraticForm phase;
    private readonly int sign;
    private readonly double[] lowCosines;
    private readonly double[] lowSines;

    /// <param name="basis">The strings.</param>
    /// <param name="phase">A function of the basis's places.</param>
    /// <param name="sign">1 to apply the phase, −1 to undo it.</param>
    public PhaseTable(Basis basis, QuadraticForm phase, int sign)
    {
        this.basis = basis;
        this.phase = phase;
        this.sign = sign;

        // Each sine takes the place of its angle.
        double[] angles = new FormTable(basis, phase).LowTerms;
        lowSines = angles;
        lowCosines = GC.AllocateUninitializedArray<double>(angles.Length);
        TensorPrimitives.Multiply(angles, sign, angles);
        new ComplexSpan(lowCosines, lowSines).SetPhases(angles);
    }

    /// <summary>Writes the factor of each string of a chunk.</summary>
    [MethodImpl(Jit.Hot)]
    public void Read(long chunk, ComplexSpan factors)
    {
        Span<int> highOnes = stackalloc int[basis.HighDigits];
        basis.HighOnes(chunk, highOnes);
        factors[0] = FactorOf(phase.Value(highOnes));
        int filled = 1;
        foreach (int[] digit in basis.Digits.AsSpan(0, basis.LowDigits))
        {
            // Value 0 comes last, because it overwrites what the others are made from.
            for (int value = digit.Length - 1; value >= 0; value--)
            {
                Complex coupling = CouplingOf(digit[value], highOnes);
                factors.Slice(0, filled).Times(coupling, factors.Slice(value * filled, filled));
            }

            filled *= digit.Length;
        }

        factors.MultiplyBy(new ComplexSpan(lowCosines, lowSines));
    }

    private Complex CouplingOf(int place, ReadOnlySpan<int> ones) =>
        place == Basis.NoVariable ? Complex.One : FactorOf(phase.Coupling(place, ones));

    private Complex FactorOf(double angle)
    {
        (double sin, double cos) = Math.SinCos(sign * angle);
        return new Complex(cos, sin);
    }
}
