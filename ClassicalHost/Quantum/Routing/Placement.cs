namespace QuantumRail.Quantum;

/// <summary>Which qubit stands on which site. Qubits past the circuit's own are spares, which fill the other sites.</summary>
internal sealed class Placement
{
    /// <summary>Puts qubit q on <c>sites[q]</c>, and spares on the rest.</summary>
    public Placement(IEnumerable<int> sites, int allSites)
    {
        SiteOf = [.. sites.Union(Enumerable.Range(0, allSites))];
        QubitAt = new int[allSites];
        foreach ((int qubit, int site) in SiteOf.Index())
        {
            QubitAt[site] = qubit;
        }
    }

    public int[] SiteOf { get; }

    public int[] QubitAt { get; }

    public Placement Copy() => new(SiteOf, SiteOf.Length);

    public void Swap(int site, int other)
    {
        (QubitAt[site], QubitAt[other]) = (QubitAt[other], QubitAt[site]);
        SiteOf[QubitAt[site]] = site;
        SiteOf[QubitAt[other]] = other;
    }
}
