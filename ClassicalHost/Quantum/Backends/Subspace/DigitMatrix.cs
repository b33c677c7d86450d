using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>A square matrix on the values of one digit, in the form that is cheapest to apply.</summary>
internal abstract class DigitMatrix
{
    /// <param name="entries">By row and column.</param>
    public static DigitMatrix Of(Complex[,] entries)
    {
        if (DiagonalPlusRankOne.Match(entries) is { } cheaper)
        {
            return cheaper;
        }

        return new DenseMatrix(entries);
    }

    /// <summary>The conjugate transpose.</summary>
    public abstract DigitMatrix Adjoint();

    /// <summary>Writes the matrix times a tile, in which the digit's values lie <paramref name="stride"/> rows apart.</summary>
    public abstract void Apply(ReadOnlySpan<ComplexLanes> source, int stride, Span<ComplexLanes> target);
}

/// <summary>Any matrix. On a digit of d values it costs d products for each amplitude.</summary>
internal sealed class DenseMatrix : DigitMatrix
{
    private readonly Complex[][] rows;

    public DenseMatrix(Complex[,] entries)
        : this(entries.GetLength(0), (row, column) => entries[row, column]) { }

    private DenseMatrix(int size, Func<int, int, Complex> entry)
    {
        rows = new Complex[size][];
        for (int row = 0; row < size; row++)
        {
            rows[row] = new Complex[size];
            for (int column = 0; column < size; column++)
            {
                rows[row][column] = entry(row, column);
            }
        }
    }

    public override DigitMatrix Adjoint() => new DenseMatrix(rows.Length, (row, column) => Complex.Conjugate(rows[column][row]));

    public override void Apply(ReadOnlySpan<ComplexLanes> source, int stride, Span<ComplexLanes> target)
    {
        for (int row = 0; row < rows.Length; row += 2)
        {
            // An odd row out is paired with itself.
            int next = Math.Min(row + 1, rows.Length - 1);
            ApplyTwoRows(rows[row], rows[next], source, stride, target[(row * stride)..], target[(next * stride)..]);
        }
    }

    /// <summary>Two rows share each load of the source, and their sums do not wait for each other.</summary>
    [MethodImpl(Jit.Hot)]
    private static void ApplyTwoRows(
        ReadOnlySpan<Complex> upper,
        ReadOnlySpan<Complex> lower,
        ReadOnlySpan<ComplexLanes> source,
        int stride,
        Span<ComplexLanes> upperTarget,
        Span<ComplexLanes> lowerTarget
    )
    {
        for (int higher = 0; higher < source.Length; higher += upper.Length * stride)
        {
            for (int first = higher; first < higher + stride; first++)
            {
                ComplexLanes upperSum = default;
                ComplexLanes lowerSum = default;
                for (int column = 0; column < upper.Length; column++)
                {
                    ComplexLanes amplitudes = source[first + column * stride];
                    upperSum = upperSum.PlusProduct(upper[column], amplitudes);
                    lowerSum = lowerSum.PlusProduct(lower[column], amplitudes);
                }

                upperTarget[first] = upperSum;
                lowerTarget[first] = lowerSum;
            }
        }
    }
}
