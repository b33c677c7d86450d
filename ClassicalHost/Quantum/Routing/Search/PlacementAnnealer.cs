namespace QuantumRail.Quantum;

/// <summary>Simulated annealing of one placement, towards the least total distance between qubits that gates join.</summary>
internal static class PlacementAnnealer
{
    // Temperatures are in edges of distance. The first, for each partner of an average qubit, melts the placement.
    private const double HottestPerPartner = 1.5;
    private const double Coldest = 0.2;
    private const int Temperatures = 100;

    public static Placement Run(RoutingProblem problem, long moves, SeededRandom random, CancellationToken cancellation)
    {
        CouplingGraph graph = problem.Graph;
        Placement placement = Huddled(problem);
        int[][] partners = [.. Enumerable.Range(0, graph.Sites).Select(qubit => PartnersOf(problem, qubit))];
        double hottest = Math.Max(Coldest, HottestPerPartner * partners.Sum(list => list.Length) / problem.Qubits);
        for (int stage = 0; stage < Temperatures; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            double temperature = hottest * Math.Pow(Coldest / hottest, stage / (Temperatures - 1.0));
            for (long move = 0; move < moves / Temperatures; move++)
            {
                int a = random.Next(problem.Qubits);
                int near = partners[a].Length > 0 && random.Chance(0.5) ? Any(partners[a], random) : random.Next(problem.Qubits);
                int b = placement.QubitAt[Any(graph.Neighbours[placement.SiteOf[near]], random)];
                int rise = Rise(graph, placement, partners[a], a, b) + Rise(graph, placement, partners[b], b, a);
                if (rise <= 0 || rise < temperature * random.NextExponential())
                {
                    placement.Swap(placement.SiteOf[a], placement.SiteOf[b]);
                }
            }
        }

        return placement;
    }

    private static int Any(int[] items, SeededRandom random) => items[random.Next(items.Length)];

    private static int[] PartnersOf(RoutingProblem problem, int qubit) =>
        [.. problem.Couplings.Partners[qubit].Concat(problem.Ties.Partners[qubit]).Select(partner => partner.Qubit)];

    /// <summary>The qubits on the sites that are nearest to the device's centre.</summary>
    private static Placement Huddled(RoutingProblem problem)
    {
        ushort[] fromCentre = problem.Graph.Distances.MinBy(distances => distances.Max())!;
        return new Placement(Enumerable.Range(0, fromCentre.Length).OrderBy(site => fromCentre[site]), fromCentre.Length);
    }

    /// <summary>How much farther a qubit gets from its partners by changing places with another.</summary>
    private static int Rise(CouplingGraph graph, Placement placement, int[] partners, int qubit, int other)
    {
        int[] siteOf = placement.SiteOf;
        ushort[] before = graph.Distances[siteOf[qubit]];
        ushort[] after = graph.Distances[siteOf[other]];
        int rise = 0;
        foreach (int partner in partners)
        {
            if (partner != other)
            {
                rise += after[siteOf[partner]] - before[siteOf[partner]];
            }
        }

        return rise;
    }
}
