namespace QuantumRail.Quantum;

/// <summary>Finds the likeliest strings of a product of blocks without listing the product.</summary>
internal static class Likeliest
{
    /// <summary>An amplitude that should be zero leaves a simulator at about 10^−16, so its square is far below this.</summary>
    public const double Impossible = 1e-24;

    /// <summary>The likeliest strings, likeliest first. Each is given by its number in each block.</summary>
    public static List<(long[] Indices, double Probability)> Find(IReadOnlyList<Block> blocks, int count)
    {
        List<(long[] Indices, double Probability)> best = [([], 1)];
        foreach (Block block in blocks)
        {
            best = LikeliestPairs(best, InBlock(block, count), count);
        }

        return best;
    }

    /// <summary>Continues the likeliest strings of the earlier blocks with those of the next.</summary>
    private static List<(long[] Indices, double Probability)> LikeliestPairs(
        List<(long[] Indices, double Probability)> earlier,
        List<(long Index, double Probability)> next,
        int count
    )
    {
        var pairs = new List<(long[] Earlier, long Next, double Probability)>();
        for (int rank = 1; rank <= earlier.Count; rank++)
        {
            // The pair of ranks (i, j) is beaten by i·j − 1 others, so only those with i·j ≤ count can matter.
            (long[] indices, double probability) = earlier[rank - 1];
            foreach ((long index, double probabilityOfNext) in next.Take(count / rank))
            {
                pairs.Add((indices, index, probability * probabilityOfNext));
            }
        }

        var best = new List<(long[] Indices, double Probability)>();
        var likeliestFirst = pairs.OrderByDescending(pair => pair.Probability);
        foreach ((long[] indices, long index, double probability) in likeliestFirst.Take(count))
        {
            best.Add(([.. indices, index], probability));
        }

        return best;
    }

    private static List<(long Index, double Probability)> InBlock(Block block, int count)
    {
        if (count == 0)
        {
            return [];
        }

        var kept = new PriorityQueue<long, double>();
        double threshold = Impossible;
        block.Visit([], (start, probabilities, _) =>
        {
            for (int i = 0; i < probabilities.Length; i++)
            {
                if (probabilities[i] > threshold)
                {
                    kept.Enqueue(start + i, probabilities[i]);
                    if (kept.Count > count)
                    {
                        kept.TryDequeue(out long _, out double dropped);
                        threshold = dropped;
                    }
                }
            }
        });
        return [.. kept.UnorderedItems.OrderByDescending(item => item.Priority).ThenBy(item => item.Element)];
    }
}
