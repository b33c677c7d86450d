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
    private readonly Complex[,] entries;
    private readonly int size;

    /// <summary>The entries in the order in which they are read: two rows at a time, column by column.</summary>
    private readonly EntryPair[] rowPairs;

    public DenseMatrix(Complex[,] entries)
    {
        this.entries = entries;
        size = entries.GetLength(0);
        rowPairs = new EntryPair[(size + 1) / 2 * size];
        for (int row = 0; row < size; row += 2)
        {
            for (int column = 0; column < size; column++)
            {
                rowPairs[row / 2 * size + column] = new EntryPair(entries[row, column], entries[PartnerOf(row), column]);
            }
        }
    }

    public override DigitMatrix Adjoint()
    {
        var adjoint = new Complex[size, size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                adjoint[row, column] = Complex.Conjugate(entries[column, row]);
            }
        }

        return new DenseMatrix(adjoint);
    }

    [MethodImpl(Jit.Hot)]
    public override unsafe void Apply(ReadOnlySpan<ComplexLanes> source, int stride, Span<ComplexLanes> target)
    {
        fixed (EntryPair* pairs = rowPairs)
        fixed (ComplexLanes* from = source, to = target[..source.Length])
        {
            for (int higher = 0; higher < source.Length; higher += size * stride)
            {
                for (int first = higher; first < higher + stride; first++)
                {
                    MultiplyVector(pairs, from + first, stride, to + first);
                }
            }
        }
    }

    /// <summary>The row that is paired with an even one. An odd row out is paired with itself.</summary>
    private int PartnerOf(int row) => Math.Min(row + 1, size - 1);

    /// <summary>Two rows share each load of the source, and their sums do not wait for each other.</summary>
    [MethodImpl(Jit.Inline)]
    private unsafe void MultiplyVector(EntryPair* pair, ComplexLanes* source, nint stride, ComplexLanes* target)
    {
        ComplexLanes* end = source + size * stride;
        for (int row = 0; row < size; row += 2)
        {
            ComplexLanes upperSum = default;
            ComplexLanes lowerSum = default;
            for (ComplexLanes* value = source; value < end; value += stride)
            {
                ComplexLanes amplitudes = *value;
                upperSum = upperSum.PlusProduct(pair->Upper, amplitudes);
                lowerSum = lowerSum.PlusProduct(pair->Lower, amplitudes);
                pair++;
            }

            target[row * stride] = upperSum;
            target[PartnerOf(row) * stride] = lowerSum;
        }
    }

    private readonly record struct EntryPair(Complex Upper, Complex Lower);
}
