namespace QuantumRail.Quantum;

/// <summary>The mean of a quadratic function in a right-canonical matrix product state. It adds no error.</summary>
internal sealed class ChainMean(SiteTensor[] sites, Multiplier multiplier)
{
    private readonly Environments environments = new(multiplier);

    public double Of(StarForm form)
    {
        double mean = 0;

        // The overlaps of the states left of the site. Those to its right are orthonormal, and drop out.
        var overlaps = ComplexMatrix.One();
        foreach ((int index, SiteTensor site) in sites.Index())
        {
            SiteTensor ket = site with { Wide = multiplier.Product(overlaps, site.Wide) };
            if (form.Fields[index] is { } field)
            {
                mean += site.WeightedOverlap(ket, field);
            }

            if (form.Stars[index] is { } star)
            {
                mean += OfStar(star, environments.AfterHub(site, ket));
            }

            overlaps = environments.Leave(ket.Wide, site);
        }

        return mean;
    }

    private double OfStar(Star star, ComplexMatrix stack)
    {
        double mean = 0;
        foreach ((int index, Star.Step step) in star.Steps.Index())
        {
            SiteTensor site = sites[star.Hub + 1 + index];
            ComplexMatrix entered = environments.Enter(Environments.Merge(stack, step), site);
            foreach ((int c, double[] weights) in (step.Weights ?? []).Index())
            {
                mean += site.WeightedOverlap(site with { Wide = entered.Block(c, site.Left) }, weights);
            }

            if (index + 1 < star.Steps.Length)
            {
                stack = environments.Leave(entered, site);
            }
        }

        return mean;
    }
}
