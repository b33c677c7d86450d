namespace QuantumRail.Quantum;

/// <summary>
/// Applies the phases of a whole star at once, by the density-matrix method for an operator times a state. The star splits the
/// state into a branch for each class. Branches are orthogonal, as they differ at the hub, so their density matrices add. A sweep
/// from the star's far end back to its hub gives each bond the states that carry most of that sum. No site is swapped, and each
/// bond is cut once.
/// </summary>
/// <param name="sites">The tensors, which it replaces.</param>
/// <param name="rangeFinder">Chooses what a bond keeps.</param>
/// <param name="multiplier">Multiplies matrices.</param>
internal sealed class StarSweep(SiteTensor[] sites, RangeFinder rangeFinder, Multiplier multiplier)
{
    private readonly Environments environments = new(multiplier);
    private readonly ScratchMatrix ofBranches = new();

    /// <summary>The centre must be at the star's last site. It ends at the hub, with the norm that was kept.</summary>
    public void Apply(Star star)
    {
        ComplexMatrix[] left = LeftEnvironments(star);

        // For each class, what the old states right of the bond have become, in the new ones.
        ComplexMatrix? carried = null;
        for (int step = star.Steps.Length - 1; step >= 0; step--)
        {
            int site = star.Hub + 1 + step;
            ComplexMatrix branches = Branches(sites[site], star, step, carried);
            (ComplexMatrix basis, carried) = rangeFinder.Find(left[step], branches);
            sites[site] = sites[site] with { Wide = basis };
        }

        sites[star.Hub] = JoinAtHub(sites[star.Hub], star.Steps[0].ClassOf, carried!.Value);
    }

    /// <summary>For each step, the environments of the bond to the left of its site.</summary>
    private ComplexMatrix[] LeftEnvironments(Star star)
    {
        var left = new ComplexMatrix[star.Steps.Length];
        left[0] = Environments.Merge(environments.AfterHub(sites[star.Hub], sites[star.Hub]), star.Steps[0]);
        for (int step = 1; step < left.Length; step++)
        {
            SiteTensor passed = sites[star.Hub + step];
            ComplexMatrix entered = environments.Enter(left[step - 1], passed);
            left[step] = Environments.Merge(environments.Leave(entered, passed), star.Steps[step]);
        }

        return left;
    }

    /// <summary>For each class, the site's tensor with that class's phases, times what is carried from the right.</summary>
    private ComplexMatrix Branches(SiteTensor site, Star star, int index, ComplexMatrix? carried)
    {
        Star.Step step = star.Steps[index];
        ComplexMatrix branches = ofBranches.Take(step.Classes * site.Left, site.Values * (carried?.Columns ?? site.Right));
        for (int c = 0; c < step.Classes; c++)
        {
            var branch = new SiteTensor(branches.Block(c, site.Left), site.Values);
            if (carried is { } stack)
            {
                multiplier.Multiply(site.Tall, stack.Block(star.Steps[index + 1].ClassOf[c], site.Right), branch.Wide);
            }
            else
            {
                site.Wide.CopyTo(branch.Wide);
            }

            if (step.Weights is { } phases)
            {
                branch.Turn(phases[c]);
            }
        }

        return branches;
    }

    /// <summary>Each value of the hub takes up the branch of its class.</summary>
    private SiteTensor JoinAtHub(SiteTensor hub, int[] classOf, ComplexMatrix carried)
    {
        var joined = new SiteTensor(ComplexMatrix.Blank(hub.Left, hub.Values * carried.Columns), hub.Values);
        for (int value = 0; value < hub.Values; value++)
        {
            ComplexMatrix branch = multiplier.Product(hub.At(value), carried.Block(classOf[value], hub.Right));
            for (int left = 0; left < hub.Left; left++)
            {
                branch.RowRange(left, 1).CopyTo(joined.Row(left, value));
            }
        }

        return joined;
    }
}
