using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// A state as a chain of tensors, in mixed canonical form: the sites left of the centre map onto orthonormal states, and so do
/// those right of it. The centre holds the norm, which is kept at 1.
/// </summary>
internal sealed class MatrixProductState
{
    private readonly SiteTensor[] sites;
    private readonly Multiplier multiplier;
    private readonly RangeFinder rangeFinder;
    private readonly StarSweep sweep;
    private int centre;
    private double keptShare = 1;

    /// <summary>A product state, from the amplitudes of each site's values.</summary>
    private MatrixProductState(IEnumerable<Complex[]> amplitudes, int bond, Multiplier multiplier)
    {
        sites = [.. amplitudes.Select(Unentangled)];
        this.multiplier = multiplier;
        rangeFinder = new RangeFinder(bond, multiplier);
        sweep = new StarSweep(sites, rangeFinder, multiplier);
    }

    /// <summary>The product of the shares of the norm that the stars kept. It is 1 if and only if nothing was cut.</summary>
    public double Fidelity => rangeFinder.HasCut ? Math.Min(keptShare, Math.BitDecrement(1)) : 1;

    /// <summary>What a circuit makes, truncated as it goes.</summary>
    public static MatrixProductState Of(DigitCircuit circuit, Chain chain, int bond, Multiplier multiplier)
    {
        var state = new MatrixProductState(chain.DigitAt.Select(digit => circuit.Start[digit]), bond, multiplier);
        foreach (DigitCircuit.Stage stage in circuit.Stages)
        {
            state.Apply(StarForm.OfPhases(chain, stage.Diagonal));
            foreach ((int site, int digit) in chain.DigitAt.Index())
            {
                if (stage.Gates[digit] is { } gate)
                {
                    state.Apply(site, gate.Entries);
                }
            }
        }

        return state;
    }

    /// <summary>The tensors with the centre at the first site, so that whatever lies right of a bond is orthonormal.</summary>
    public SiteTensor[] RightCanonical()
    {
        MoveCentre(0);
        return sites;
    }

    /// <summary>Applies a unitary to the values of one site.</summary>
    private void Apply(int site, Complex[,] unitary)
    {
        SiteTensor before = sites[site];
        var gate = ComplexMatrix.Blank(before.Values, before.Values);
        for (int row = 0; row < gate.Rows; row++)
        {
            for (int column = 0; column < gate.Columns; column++)
            {
                gate[row, column] = unitary[row, column];
            }
        }

        var after = ComplexMatrix.Blank(before.Tall.Rows, before.Right);
        for (int left = 0; left < before.Left; left++)
        {
            multiplier.Multiply(gate, before.Tall.Block(left, before.Values), after.Block(left, before.Values));
        }

        sites[site] = SiteTensor.OfTall(after, before.Values);
    }

    /// <summary>Multiplies each string's amplitude by exp(i·phase).</summary>
    private void Apply(StarForm phase)
    {
        for (int site = 0; site < sites.Length; site++)
        {
            if (phase.Fields[site] is { } field)
            {
                sites[site].Turn(field);
            }

            if (phase.Stars[site] is { } star)
            {
                Apply(star);
            }
        }
    }

    private static SiteTensor Unentangled(Complex[] amplitudes)
    {
        var row = ComplexMatrix.Blank(1, amplitudes.Length);
        foreach ((int value, Complex amplitude) in amplitudes.Index())
        {
            row[0, value] = amplitude;
        }

        return new SiteTensor(row, amplitudes.Length);
    }

    private void Apply(Star star)
    {
        MoveCentre(star.LastSite);
        sweep.Apply(star);
        centre = star.Hub;

        double kept = Entrywise.SquaredNorm(sites[centre].Wide);
        Entrywise.Scale(sites[centre].Wide, 1 / Math.Sqrt(kept));
        keptShare *= kept;
    }

    /// <summary>Each move is a QR decomposition: the site keeps Q, and R goes into its neighbour.</summary>
    private void MoveCentre(int target)
    {
        for (; centre < target; centre++)
        {
            SiteTensor site = sites[centre];
            ComplexMatrix basis = GramSchmidt.RowBasis(site.Tall.Adjoint(), multiplier);
            ComplexMatrix remainder = multiplier.Product(basis, site.Tall);
            sites[centre] = SiteTensor.OfTall(basis.Adjoint(), site.Values);
            sites[centre + 1] = sites[centre + 1] with { Wide = multiplier.Product(remainder, sites[centre + 1].Wide) };
        }

        for (; centre > target; centre--)
        {
            SiteTensor site = sites[centre];
            ComplexMatrix adjoint = site.Wide.Adjoint();
            ComplexMatrix basis = GramSchmidt.RowBasis(site.Wide, multiplier);
            ComplexMatrix remainder = multiplier.Product(basis, adjoint).Adjoint();
            sites[centre] = site with { Wide = basis };
            SiteTensor neighbour = sites[centre - 1];
            sites[centre - 1] = SiteTensor.OfTall(multiplier.Product(neighbour.Tall, remainder), neighbour.Values);
        }
    }
}
