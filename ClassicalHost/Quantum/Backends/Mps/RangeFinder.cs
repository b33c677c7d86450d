namespace QuantumRail.Quantum;

/// <summary>
/// Chooses the states that a bond keeps: the leading eigenvectors of the reduced density matrix ρ = Σ_c M_c†·L_c·M_c, or nearly
/// so. It is the randomised range finder of Halko, Martinsson and Tropp (2011), with subspace iteration. That takes only matrix
/// products and a QR decomposition, and ρ is never formed, so what fits the bond is kept to full precision.
/// </summary>
internal sealed class RangeFinder(int bond, Multiplier multiplier)
{
    /// <summary>Every run draws the same numbers, so one circuit has one result.</summary>
    private readonly SeededRandom random = new(1);

    private readonly ScratchMatrix ofWeighted = new();
    private ComplexMatrix randomEntries = ComplexMatrix.Zero(0, 1);

    /// <summary>Whether any state so far has had more to keep than the bond allows.</summary>
    public bool HasCut { get; private set; }

    /// <summary>Orthonormal rows Q that span what is kept, and the branches in that basis, M·Q†.</summary>
    /// <param name="environments">The stack of the L_c.</param>
    /// <param name="branches">The stack of the M_c, whose columns are orthonormal states of the sites to the right.</param>
    public (ComplexMatrix Basis, ComplexMatrix Branches) Find(ComplexMatrix environments, ComplexMatrix branches)
    {
        // One probe more than the bond shows whether anything is left over.
        int probes = Math.Min(bond + 1, Math.Min(branches.Rows, branches.Columns));
        ComplexMatrix basis = BasisOfImage(environments, branches, RandomMatrix(branches.Rows, probes));
        if (basis.Rows > bond)
        {
            HasCut = true;

            // One iteration keeps nearly as much as the true eigenvectors would, and a second adds little.
            ComplexMatrix inFirstBasis = multiplier.Product(branches, basis.RowRange(0, bond).Adjoint());
            basis = BasisOfImage(environments, branches, inFirstBasis);
        }

        return (basis, multiplier.Product(branches, basis.Adjoint()));
    }

    /// <summary>A basis of the rows of Σ_c (L_c·W_c)†·M_c. With W = M·Q† those are the rows of Q·ρ.</summary>
    private ComplexMatrix BasisOfImage(ComplexMatrix environments, ComplexMatrix branches, ComplexMatrix probes)
    {
        int height = environments.Columns;
        ComplexMatrix weighted = ofWeighted.Take(probes.Rows, probes.Columns);
        for (int c = 0; c < probes.Rows / height; c++)
        {
            multiplier.Multiply(environments.Block(c, height), probes.Block(c, height), weighted.Block(c, height));
        }

        return GramSchmidt.RowBasis(multiplier.Product(weighted.Adjoint(), branches), multiplier);
    }

    private ComplexMatrix RandomMatrix(int rows, int columns)
    {
        if (randomEntries.Rows < rows * columns)
        {
            randomEntries = ComplexMatrix.Blank(2 * rows * columns, 1);
            Fill(randomEntries.Real);
            Fill(randomEntries.Imaginary);
        }

        return randomEntries.RowRange(0, rows * columns).WithRows(rows);
    }

    private void Fill(Span<double> parts)
    {
        foreach (ref double part in parts)
        {
            part = 2 * random.NextDouble() - 1;
        }
    }
}
