namespace QuantumRail.Quantum;

/// <summary>What a <see cref="OneLayerState"/> takes, told from the QUBO's graph.</summary>
internal static class OneLayerCost
{
    /// <summary>A link's two tables in the product tree, and its phases and bookkeeping, which take about two more.</summary>
    private const int TablesBesideKicks = 4;

    /// <summary>The memory of the links, as a number of amplitudes.</summary>
    public static double Amplitudes(DigitGraph graph)
    {
        double amplitudes = 0;
        foreach ((int digit, List<int> neighbours) in graph.Neighbours.Index())
        {
            double tables = neighbours.Sum(neighbour => (double)graph.Digits[neighbour].Length + TablesBesideKicks);
            amplitudes += tables * Entries(graph, digit);
        }

        return amplitudes;
    }

    /// <summary>
    /// An upper estimate of the complex products: it takes two coupled digits to share all the neighbours they can.
    /// </summary>
    public static double Products(DigitGraph graph)
    {
        int Size(int digit) => graph.Digits[digit].Length;
        int[] valuesAround = Array.ConvertAll(graph.Neighbours, neighbours => neighbours.Sum(Size));
        double products = Amplitudes(graph);
        foreach (Observable observable in graph.Observables)
        {
            if (observable.Digits is [int first, int second])
            {
                double entriesOfFirst = Size(first) * (Size(first) + 1) / 2.0;
                products += entriesOfFirst * Entries(graph, second) * Math.Min(valuesAround[first], valuesAround[second]);
            }
        }

        return products;
    }

    private static double Entries(DigitGraph graph, int digit) =>
        Coherences.Width(graph.Digits[digit].Length) * ComplexLanes.Count;
}
