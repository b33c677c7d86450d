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

    [MethodImpl(Jit.Hot)]
    public override void Apply(ReadOnlySpan<ComplexLanes> source, int stride, Span<ComplexLanes> target)
    {
        for (int higher = 0; higher < source.Length; higher += rows.Length * stride)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                Complex[] entries = rows[row];
                for (int first = higher; first < higher + stride; first++)
                {
                    ComplexLanes sum = default;
                    for (int column = 0; column < entries.Length; column++)
                    {
                        sum = sum.PlusProduct(entries[column], source[first + column * stride]);
                    }

                    target[first + row * stride] = sum;
                }
            }
        }
    }
}
