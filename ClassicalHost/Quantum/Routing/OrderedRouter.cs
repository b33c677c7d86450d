namespace QuantumRail.Quantum;

/// <summary>
/// Routes gates that keep their order, such as a mixer's. Before each, it brings the two qubits together by the swaps that
/// also suit the gates to come, like the look-ahead of SABRE.
/// </summary>
internal sealed class OrderedRouter(CouplingGraph graph, Gate[] gates)
{
    /// <summary>How many of a qubit's next gates a swap is judged by.</summary>
    private const int Horizon = 8;

    /// <summary>The weight of each of them, against the one before.</summary>
    private const double Discount = 0.6;

    /// <summary>The gates on sites, with swaps between. The placement is changed to the one that they end with.</summary>
    public List<Gate> Drifting(Placement placement)
    {
        Queue<int>[] partnersToCome = PartnersInOrder();
        double Harm((int A, int B) swap) =>
            HarmOfMove(swap.A, swap.B, placement, partnersToCome) + HarmOfMove(swap.B, swap.A, placement, partnersToCome);

        var routed = new List<Gate>();
        int[] siteOf = placement.SiteOf;
        foreach (Gate gate in gates)
        {
            if (gate.Arity == 2)
            {
                while (graph.Distances[siteOf[gate.A]][siteOf[gate.B]] > 1)
                {
                    Swap(graph.SwapsBetween(siteOf[gate.A], siteOf[gate.B]).MinBy(Harm), placement, routed);
                }

                partnersToCome[gate.A].Dequeue();
                partnersToCome[gate.B].Dequeue();
            }

            routed.Add(gate.On(siteOf));
        }

        return routed;
    }

    /// <summary>The shortest of three routes that end with the placement that they began with.</summary>
    public List<Gate> Returning(Placement home)
    {
        Placement drifted = home.Copy();
        List<Gate> outward = Drifting(drifted);
        List<Gate> undone = [.. outward, .. outward.Where(gate => gate.Kind == GateKind.Swap).Reverse()];
        List<Gate> sorted = SwapsHome(drifted, home) is { } swaps ? [.. outward, .. swaps] : undone;
        return new[] { sorted, undone, GateByGate(home) }.MinBy(route => route.Count)!;
    }

    /// <summary>Each qubit is fetched for its gate and taken back, as the swap network does it.</summary>
    public List<Gate> GateByGate(Placement home)
    {
        Placement placement = home.Copy();
        var routed = new List<Gate>();
        List<(int A, int B)> way = [];
        foreach ((int index, Gate gate) in gates.Index())
        {
            if (gate.Arity == 2 && way.Count == 0)
            {
                way = graph.SwapsTowards(placement.SiteOf[gate.A], placement.SiteOf[gate.B]);
                way.ForEach(swap => Swap(swap, placement, routed));
            }

            routed.Add(gate.On(placement.SiteOf));
            bool staysForNext = index + 1 < gates.Length && CxSize.Merge(gate, gates[index + 1]);
            if (!staysForNext)
            {
                way.Reverse();
                way.ForEach(swap => Swap(swap, placement, routed));
                way = [];
            }
        }

        return routed;
    }

    private static void Swap((int A, int B) swap, Placement placement, List<Gate> routed)
    {
        placement.Swap(swap.A, swap.B);
        routed.Add(new Gate(GateKind.Swap, swap.A, swap.B));
    }

    private Queue<int>[] PartnersInOrder()
    {
        Queue<int>[] partners = [.. Enumerable.Range(0, graph.Sites).Select(_ => new Queue<int>())];
        foreach (Gate gate in gates.Where(gate => gate.Arity == 2))
        {
            partners[gate.A].Enqueue(gate.B);
            partners[gate.B].Enqueue(gate.A);
        }

        return partners;
    }

    /// <summary>How much farther a site's qubit gets from its next partners by a move.</summary>
    private double HarmOfMove(int from, int to, Placement placement, Queue<int>[] partnersToCome)
    {
        double harm = 0;
        double weight = 1;
        foreach (int partner in partnersToCome[placement.QubitAt[from]].Take(Horizon))
        {
            int site = placement.SiteOf[partner];
            harm += site == to ? 0 : weight * (graph.Distances[to][site] - graph.Distances[from][site]);
            weight *= Discount;
        }

        return harm;
    }

    /// <summary>
    /// Makes any swap that lowers the sum of the squared distances from home. On a line that is a bubble sort, which takes the
    /// fewest swaps. Elsewhere it may get stuck, and then gives null.
    /// </summary>
    private List<Gate>? SwapsHome(Placement placement, Placement home)
    {
        int Squared(int site, int qubit) => graph.Distances[site][home.SiteOf[qubit]] * graph.Distances[site][home.SiteOf[qubit]];
        int Gain(int from, int to) => Squared(from, placement.QubitAt[from]) - Squared(to, placement.QubitAt[from]);
        var swaps = new List<Gate>();
        int before;
        do
        {
            before = swaps.Count;
            for (int site = 0; site < graph.Sites; site++)
            {
                foreach (int next in graph.Neighbours[site])
                {
                    if (Gain(site, next) + Gain(next, site) > 0)
                    {
                        Swap((site, next), placement, swaps);
                    }
                }
            }
        } while (swaps.Count > before);

        return placement.SiteOf.SequenceEqual(home.SiteOf) ? swaps : null;
    }
}
