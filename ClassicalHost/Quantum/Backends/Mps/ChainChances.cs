namespace QuantumRail.Quantum;

/// <summary>The chances of single variables and of pairs in a right-canonical matrix product state. It adds no error.</summary>
internal sealed class ChainChances(SiteTensor[] sites, Chain chain, Multiplier multiplier)
{
    private readonly Environments environments = new(multiplier);

    /// <summary>Each site in turn is the hub of the pairs that start at it, and one sweep to the right serves them all.</summary>
    public double[] Of(IReadOnlyList<(int I, int J)> pairs)
    {
        var chances = new double[pairs.Count];
        ILookup<int, Pair> byHub = pairs.Select(InChainOrder).ToLookup(pair => chain.SiteOf[pair.Left]);
        var overlaps = ComplexMatrix.One();
        foreach ((int hub, SiteTensor site) in sites.Index())
        {
            SiteTensor ket = site with { Wide = multiplier.Product(overlaps, site.Wide) };
            ILookup<int, Pair> byOtherSite = byHub[hub].ToLookup(pair => chain.SiteOf[pair.Right]);

            // Two members of one group are never 1 together.
            foreach (Pair pair in byOtherSite[hub].Where(pair => pair.Left == pair.Right))
            {
                chances[pair.Index] = site.WeightedOverlap(ket, OnlyValueOf(pair.Left));
            }

            AddPairs(hub, ket, byOtherSite, chances);
            overlaps = environments.Leave(ket.Wide, site);
        }

        return chances;
    }

    private void AddPairs(int hub, SiteTensor ket, ILookup<int, Pair> byOtherSite, double[] chances)
    {
        int last = byOtherSite.Select(group => group.Key).DefaultIfEmpty(hub).Max();
        ComplexMatrix stack = environments.AfterHub(sites[hub], ket);
        for (int other = hub + 1; other <= last; other++)
        {
            SiteTensor site = sites[other];
            ComplexMatrix entered = environments.Enter(stack, site);
            foreach (Pair pair in byOtherSite[other])
            {
                SiteTensor givenLeft = site with { Wide = entered.Block(chain.ValueOf[pair.Left], site.Left) };
                chances[pair.Index] = site.WeightedOverlap(givenLeft, OnlyValueOf(pair.Right));
            }

            stack = environments.Leave(entered, site);
        }
    }

    private Pair InChainOrder((int I, int J) pair, int index) =>
        chain.SiteOf[pair.I] <= chain.SiteOf[pair.J] ? new Pair(index, pair.I, pair.J) : new Pair(index, pair.J, pair.I);

    /// <summary>The weights of a site's values that keep the one at which a variable is 1.</summary>
    private double[] OnlyValueOf(int variable) =>
        Array.ConvertAll(chain.Sites[chain.SiteOf[variable]], qubit => qubit == variable ? 1.0 : 0);

    private readonly record struct Pair(int Index, int Left, int Right);
}
