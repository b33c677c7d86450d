using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// A matrix D + u·vᵀ with D diagonal, as is the Grover mixer I + (exp(−iθ) − 1)|W⟩⟨W|. It costs three products for each
/// amplitude, however many values the digit has.
/// </summary>
internal sealed class DiagonalPlusRankOne(Complex[] diagonal, Complex[] u, Complex[] v) : DigitMatrix
{
    /// <summary>Below this size the dense form needs no more products.</summary>
    private const int SmallestSize = 4;

    /// <summary>The rounding that some hundred gates leave in an entry, as a share of the largest entry.</summary>
    private const double Tolerance = 1e-14;

    /// <summary>The matrix in this form, or null if it is not of it.</summary>
    public static DiagonalPlusRankOne? Match(Complex[,] entries)
    {
        int size = entries.GetLength(0);
        if (size < SmallestSize)
        {
            return null;
        }

        // Off the diagonal an entry is u_row·v_column. With v_1 = 1, column 1 gives u and row 0 gives v.
        var u = new Complex[size];
        var v = new Complex[size];
        for (int k = 0; k < size; k++)
        {
            u[k] = entries[k, 1];
            v[k] = entries[0, k] / entries[0, 1];
        }

        // Those two lines cross the diagonal at u_1 and v_0, which must come from other entries.
        u[1] = entries[1, 2] / v[2];
        v[0] = entries[2, 0] / u[2];

        var diagonal = new Complex[size];
        for (int k = 0; k < size; k++)
        {
            diagonal[k] = entries[k, k] - u[k] * v[k];
        }

        var candidate = new DiagonalPlusRankOne(diagonal, u, v);
        return candidate.Reproduces(entries) ? candidate : null;
    }

    public override DigitMatrix Adjoint() => new DiagonalPlusRankOne(Conjugate(diagonal), Conjugate(v), Conjugate(u));

    [MethodImpl(Jit.Hot)]
    public override void Apply(ReadOnlySpan<ComplexLanes> source, int stride, Span<ComplexLanes> target)
    {
        ComplexLanes zero = default;
        for (int higher = 0; higher < source.Length; higher += v.Length * stride)
        {
            for (int first = higher; first < higher + stride; first++)
            {
                ComplexLanes projection = zero;
                for (int value = 0; value < v.Length; value++)
                {
                    projection = projection.PlusProduct(v[value], source[first + value * stride]);
                }

                for (int value = 0; value < v.Length; value++)
                {
                    int row = first + value * stride;
                    target[row] = zero.PlusProduct(diagonal[value], source[row]).PlusProduct(u[value], projection);
                }
            }
        }
    }

    private static Complex[] Conjugate(Complex[] values) => Array.ConvertAll(values, Complex.Conjugate);

    /// <summary>The larger of the two parts, which is within √2 of the magnitude and needs no square root.</summary>
    private static double Size(Complex value) => Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary));

    /// <summary>A division by zero in <see cref="Match"/> leaves NaN, which fails these comparisons.</summary>
    private bool Reproduces(Complex[,] entries)
    {
        double largestEntry = 0;
        double largestTerm = 0;
        double largestError = 0;
        for (int row = 0; row < u.Length; row++)
        {
            for (int column = 0; column < v.Length; column++)
            {
                Complex term = u[row] * v[column];
                largestEntry = Math.Max(largestEntry, Size(entries[row, column]));
                largestTerm = Math.Max(largestTerm, Size(term));
                if (row != column)
                {
                    largestError = Math.Max(largestError, Size(term - entries[row, column]));
                }
            }
        }

        // If u·vᵀ were far larger than the matrix, D would have to cancel it, and digits would be lost.
        return largestError <= Tolerance * largestEntry && largestTerm <= 2 * largestEntry;
    }
}
