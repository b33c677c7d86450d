using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// A dense complex matrix, row by row, with the real parts apart from the imaginary ones so that SIMD needs no shuffles. Blocks
/// of rows and reshapings share the entries of the matrix that they come from.
/// </summary>
internal readonly struct ComplexMatrix
{
    /// <summary>All real parts, and then all imaginary parts.</summary>
    private readonly double[] parts;
    private readonly int start;

    private ComplexMatrix(double[] parts, int start, int rows, int columns)
    {
        this.parts = parts;
        this.start = start;
        Rows = rows;
        Columns = columns;
    }

    public int Rows { get; }

    public int Columns { get; }

    public Span<double> Real => parts.AsSpan(start, Rows * Columns);

    public Span<double> Imaginary => parts.AsSpan(parts.Length / 2 + start, Rows * Columns);

    public Complex this[int row, int column]
    {
        get => new(Real[row * Columns + column], Imaginary[row * Columns + column]);
        set => (Real[row * Columns + column], Imaginary[row * Columns + column]) = (value.Real, value.Imaginary);
    }

    /// <summary>A matrix with arbitrary entries, to be overwritten.</summary>
    public static ComplexMatrix Blank(int rows, int columns) =>
        new(GC.AllocateUninitializedArray<double>(checked(2 * rows * columns)), 0, rows, columns);

    public static ComplexMatrix Zero(int rows, int columns) => new(new double[checked(2 * rows * columns)], 0, rows, columns);

    /// <summary>The 1 × 1 identity.</summary>
    public static ComplexMatrix One() => new([1, 0], 0, 1, 1);

    public ComplexMatrix RowRange(int first, int count) => new(parts, start + first * Columns, count, Columns);

    /// <summary>One of a stack of blocks of equal height.</summary>
    public ComplexMatrix Block(int index, int height) => RowRange(index * height, height);

    /// <summary>The same entries in the same order, in another number of rows.</summary>
    public ComplexMatrix WithRows(int rows) => new(parts, start, rows, Rows * Columns / rows);

    /// <summary>A copy of one of several blocks of equal width that stand side by side.</summary>
    public ComplexMatrix ColumnBlock(int index, int width)
    {
        ComplexMatrix block = Blank(Rows, width);
        for (int row = 0; row < Rows; row++)
        {
            Piece(row, index, width).CopyTo(block.RowRange(row, 1));
        }

        return block;
    }

    /// <summary>One of the pieces of equal width that make up a row.</summary>
    public ComplexMatrix Piece(int row, int index, int width) => new(parts, start + row * Columns + index * width, 1, width);

    public void CopyTo(ComplexMatrix target)
    {
        Real.CopyTo(target.Real);
        Imaginary.CopyTo(target.Imaginary);
    }

    /// <summary>The conjugate transpose, as a new matrix.</summary>
    [MethodImpl(Jit.Hot)]
    public ComplexMatrix Adjoint()
    {
        ComplexMatrix adjoint = Blank(Columns, Rows);
        Transpose(Real, 1, adjoint.Real);
        Transpose(Imaginary, -1, adjoint.Imaginary);
        return adjoint;
    }

    [MethodImpl(Jit.Hot)]
    private void Transpose(ReadOnlySpan<double> source, double sign, Span<double> target)
    {
        // A band of this many columns is one cache line wide, so each line is read once.
        const int Band = 8;
        for (int first = 0; first < Columns; first += Band)
        {
            int end = Math.Min(Columns, first + Band);
            for (int row = 0; row < Rows; row++)
            {
                for (int column = first; column < end; column++)
                {
                    target[column * Rows + row] = sign * source[row * Columns + column];
                }
            }
        }
    }
}
