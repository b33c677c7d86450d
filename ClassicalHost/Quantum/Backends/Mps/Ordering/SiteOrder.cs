namespace QuantumRail.Quantum;

/// <summary>
/// Orders the digits so that little coupling crosses any bond. They are first numbered by their place in the graph alone, so the
/// numbers that a file gave them matter only between digits that look alike in every way tried.
/// </summary>
internal static class SiteOrder
{
    /// <summary>How many of its nearest digits a digit's first colour looks at.</summary>
    private const int Surroundings = 64;

    /// <summary>Colour refinement settles in a few rounds on all but long, even chains, where any choice is as good.</summary>
    private const int Rounds = 8;

    /// <summary>The digit at each site.</summary>
    public static int[] Find(SiteGraph graph)
    {
        long[] colours = RefinedColours(graph);
        int[] byColour = [.. Enumerable.Range(0, graph.Count).OrderBy(digit => colours[digit])];
        SiteGraph canonical = graph.Renumbered(byColour);

        // Nothing crosses the bond between two connected components, so each is ordered by itself.
        var order = new List<int>();
        var isPlaced = new bool[graph.Count];
        foreach (int first in Enumerable.Range(0, graph.Count).Where(digit => !isPlaced[digit]))
        {
            // Breadth first from a far end, as in the Cuthill–McKee order, is already good for a long, thin graph.
            int farEnd = canonical.BreadthFirst(first).Last().Digit;
            int[] component = [.. canonical.BreadthFirst(farEnd).Select(found => found.Digit)];
            foreach (int place in CutAnnealer.Improve(canonical.Renumbered(component), graph.Count))
            {
                isPlaced[component[place]] = true;
                order.Add(byColour[component[place]]);
            }
        }

        return [.. order];
    }

    /// <summary>
    /// Weisfeiler–Leman colour refinement: each digit's colour takes in those of its neighbours. That alone cannot tell the nodes
    /// of a regular graph apart, so the first colours also count the digits at each distance.
    /// </summary>
    private static long[] RefinedColours(SiteGraph graph)
    {
        long[] colours = [.. graph.Colours.Select((colour, digit) => SeededRandom.Derive(colour, HashOfDistances(graph, digit)))];
        for (int round = 0; round < Rounds; round++)
        {
            long[] before = colours;
            colours = new long[graph.Count];
            for (int digit = 0; digit < colours.Length; digit++)
            {
                // A sum does not depend on the order of the neighbours.
                colours[digit] = SeededRandom.Derive(before[digit], 0);
                foreach (SiteGraph.Link link in graph.Links[digit])
                {
                    colours[digit] += SeededRandom.Derive(before[link.Other], link.Weight);
                }
            }
        }

        return colours;
    }

    private static long HashOfDistances(SiteGraph graph, int digit) =>
        graph.BreadthFirst(digit).Take(Surroundings).Aggregate(0L, (hash, found) => SeededRandom.Derive(hash, found.Distance));
}
