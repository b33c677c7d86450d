using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>The Q of a QR decomposition that reveals the rank, by block Gram–Schmidt with reorthogonalisation.</summary>
internal static class GramSchmidt
{
    /// <summary>A row is taken to depend on those before it if less than this share of its squared norm is new.</summary>
    private const double Dependent = 1e-24;

    /// <summary>So many rows at a time are projected by matrix products: a register's width.</summary>
    private const int BlockRows = 8;

    /// <summary>Orthonormal rows that span the rows of a matrix, which is overwritten. The first k span its first k.</summary>
    public static ComplexMatrix RowBasis(ComplexMatrix rows, Multiplier multiplier)
    {
        int rank = 0;
        Span<double> norms = stackalloc double[BlockRows];
        for (int first = 0; first < rows.Rows && rank < rows.Columns; first += BlockRows)
        {
            ComplexMatrix block = rows.RowRange(first, Math.Min(BlockRows, rows.Rows - first));
            ComplexMatrix basis = rows.RowRange(0, rank);

            // One pass leaves a rounding error that is large beside a small remainder, and a second removes it.
            for (int pass = 0; pass < 2 && block.Rows > 0; pass++)
            {
                for (int row = 0; row < block.Rows; row++)
                {
                    norms[row] = Entrywise.SquaredNorm(block.RowRange(row, 1));
                }

                ProjectOut(basis, block, multiplier);
                block = Orthonormalise(block, norms);
            }

            int added = Math.Min(block.Rows, rows.Columns - rank);
            block.RowRange(0, added).CopyTo(rows.RowRange(rank, added));
            rank += added;
        }

        return rows.RowRange(0, rank);
    }

    /// <summary>block −= block·basis†·basis.</summary>
    private static void ProjectOut(ComplexMatrix basis, ComplexMatrix block, Multiplier multiplier)
    {
        if (basis.Rows > 0)
        {
            ComplexMatrix overlaps = multiplier.Product(basis, block.Adjoint()).Adjoint();
            Entrywise.AddMultiple(block, -1, multiplier.Product(overlaps, basis));
        }
    }

    /// <summary>Modified Gram–Schmidt in place. The rows that are left of it move up, and are returned.</summary>
    [MethodImpl(Jit.Hot)]
    private static ComplexMatrix Orthonormalise(ComplexMatrix block, ReadOnlySpan<double> normsBefore)
    {
        int kept = 0;
        for (int index = 0; index < block.Rows; index++)
        {
            ComplexMatrix row = block.RowRange(index, 1);
            for (int earlier = 0; earlier < kept; earlier++)
            {
                ComplexMatrix unit = block.RowRange(earlier, 1);
                Entrywise.AddMultiple(row, -Entrywise.Overlap(unit, row), unit);
            }

            double remainder = Entrywise.SquaredNorm(row);
            if (remainder > Dependent * normsBefore[index])
            {
                Entrywise.Scale(row, 1 / Math.Sqrt(remainder));
                row.CopyTo(block.RowRange(kept, 1));
                kept++;
            }
        }

        return block.RowRange(0, kept);
    }
}
