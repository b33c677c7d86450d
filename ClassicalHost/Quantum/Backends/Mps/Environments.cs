namespace QuantumRail.Quantum;

/// <summary>
/// The left environments of a star. At a bond, that of class c is the matrix L_c[α, β] = ⟨α|P_c|β⟩, where |α⟩ are the states of
/// all sites to the left, and P_c keeps the hub's values of that class. The classes' matrices are stacked one above another.
/// </summary>
internal sealed class Environments(Multiplier multiplier)
{
    private readonly ScratchMatrix halfway = new();

    /// <summary>The environments just after the hub, with one for each of its values.</summary>
    /// <param name="hub">The hub's tensor.</param>
    /// <param name="ket">The same times the overlaps of the states to its left, unless those are orthonormal.</param>
    public ComplexMatrix AfterHub(SiteTensor hub, SiteTensor ket)
    {
        var stack = ComplexMatrix.Blank(hub.Values * hub.Right, hub.Right);
        for (int value = 0; value < hub.Values; value++)
        {
            multiplier.Multiply(hub.At(value).Adjoint(), ket.At(value), stack.Block(value, hub.Right));
        }

        return stack;
    }

    /// <summary>Adds up the environments of the classes that become one at a step.</summary>
    public static ComplexMatrix Merge(ComplexMatrix stack, Star.Step step)
    {
        if (step.Classes == step.ClassOf.Length)
        {
            return stack;
        }

        int bond = stack.Columns;
        var merged = ComplexMatrix.Zero(step.Classes * bond, bond);
        foreach ((int before, int after) in step.ClassOf.Index())
        {
            Entrywise.AddMultiple(merged.Block(after, bond), 1, stack.Block(before, bond));
        }

        return merged;
    }

    /// <summary>The first half of a move across a site: L_c·A for each class. The next call overwrites it.</summary>
    public ComplexMatrix Enter(ComplexMatrix stack, SiteTensor site)
    {
        ComplexMatrix entered = halfway.Take(stack.Rows, site.Wide.Columns);
        multiplier.Multiply(stack, site.Wide, entered);
        return entered;
    }

    /// <summary>The second half: A†·(L_c·A), summed over the site's values.</summary>
    public ComplexMatrix Leave(ComplexMatrix entered, SiteTensor site)
    {
        int classes = entered.Rows / site.Left;
        ComplexMatrix bra = site.Tall.Adjoint();
        var stack = ComplexMatrix.Blank(classes * site.Right, site.Right);
        for (int c = 0; c < classes; c++)
        {
            var ket = new SiteTensor(entered.Block(c, site.Left), site.Values);
            multiplier.Multiply(bra, ket.Tall, stack.Block(c, site.Right));
        }

        return stack;
    }
}
