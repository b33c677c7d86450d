using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Lowers the sum of the squares of the weights that cross each bond. The square is there because the bond that a cut needs grows
/// faster than its weight. The method is sifting with noise that cools: each digit in turn slides through the places near it, and
/// stays at the best.
/// </summary>
internal sealed class CutAnnealer
{
    /// <summary>How many places a digit may move in one turn, either way.</summary>
    private const int Reach = 32;

    /// <summary>How many visits to links all sweeps may make: some hundredths of a second.</summary>
    private const double Effort = 4e6;

    private const int MostSweeps = 200;

    /// <summary>The first noise, as a multiple of what it costs to stretch a mean link across one more bond.</summary>
    private const double FirstNoise = 16;

    private readonly SiteGraph.Link[][] links;
    private readonly int[] order;
    private readonly int[] placeOf;

    /// <summary>For each place, the weight across the bond on its left.</summary>
    private readonly double[] cuts;

    private readonly SeededRandom random = new(1);
    private double cost;

    private CutAnnealer(SiteGraph graph)
    {
        links = graph.Links;
        order = [.. Enumerable.Range(0, graph.Count)];
        placeOf = [.. order];
        cuts = new double[graph.Count];
        for (int place = 1; place < cuts.Length; place++)
        {
            cuts[place] = CutAfter(place - 1);
            cost += cuts[place] * cuts[place];
        }
    }

    /// <summary>An order of a connected graph that is no worse than that of its numbers.</summary>
    /// <param name="graph">One component.</param>
    /// <param name="allDigits">The digits of all components, which share the effort.</param>
    public static int[] Improve(SiteGraph graph, int allDigits)
    {
        if (graph.Count <= 2)
        {
            return [.. Enumerable.Range(0, graph.Count)];
        }

        double visitsOfSweep = allDigits * Math.Min(graph.Count, 2 * Reach) * graph.Links.Average(links => links.Length);
        return new CutAnnealer(graph).Anneal((int)Math.Clamp(Effort / visitsOfSweep, 1, MostSweeps));
    }

    private int[] Anneal(int sweeps)
    {
        double meanWeight = links.SelectMany(ofDigit => ofDigit).Average(link => link.Weight);
        int[] best = [.. order];
        double lowest = cost;
        for (int sweepsLeft = sweeps - 1; sweepsLeft >= 0; sweepsLeft--)
        {
            double costOfStretch = 2 * cuts.Average() * meanWeight;
            for (int digit = 0; digit < order.Length; digit++)
            {
                Sift(digit, FirstNoise * costOfStretch * sweepsLeft / sweeps);
            }

            if (cost < lowest)
            {
                best = [.. order];
                lowest = cost;
            }
        }

        return best;
    }

    [MethodImpl(Jit.Hot)]
    private void Sift(int digit, double noise)
    {
        int first = Math.Max(0, placeOf[digit] - Reach);
        int last = Math.Min(order.Length - 1, placeOf[digit] + Reach);
        int best = first;
        double lowest = double.PositiveInfinity;
        for (int place = first; place <= last; place++)
        {
            Slide(digit, place);
            double noisyCost = cost + noise * random.NextDouble();
            if (noisyCost < lowest)
            {
                best = place;
                lowest = noisyCost;
            }
        }

        Slide(digit, best);
    }

    /// <summary>Moves a digit by swaps of neighbours, each of which changes only the cut between the two.</summary>
    [MethodImpl(Jit.Hot)]
    private void Slide(int digit, int target)
    {
        while (placeOf[digit] != target)
        {
            int left = placeOf[digit] < target ? placeOf[digit] : placeOf[digit] - 1;
            (order[left], order[left + 1]) = (order[left + 1], order[left]);
            placeOf[order[left]] = left;
            placeOf[order[left + 1]] = left + 1;

            double cut = CutAfter(left);
            cost += cut * cut - cuts[left + 1] * cuts[left + 1];
            cuts[left + 1] = cut;
        }
    }

    /// <summary>The links that end at a place leave the cut, and those that start there join it.</summary>
    [MethodImpl(Jit.Inline)]
    private double CutAfter(int place)
    {
        int change = 0;
        foreach (SiteGraph.Link link in links[order[place]])
        {
            change += Math.Sign(placeOf[link.Other] - place) * link.Weight;
        }

        return cuts[place] + change;
    }
}
