namespace QuantumRail.Quantum;

/// <summary>Finds the likeliest strings of a product of blocks without listing the product.</summary>
internal static class Likeliest
{
    /// <summary>An amplitude that should be zero comes out of a simulator at about 10^−16, so its square is far below this.</summary>
    public const double Impossible = 1e-24;

    /// <summary>Each result has the string's number in each block.</summary>
    public static List<(long[] Indices, double Probability)> Find(IReadOnlyList<Block> blocks, int count)
    {
        List<(long[] Indices, double Probability)> best = [([], 1)];
        foreach (Block block in blocks)
        {
            // The pair of ranks (i, j) is beaten by i·j − 1 others, so only those with i·j ≤ count can matter.
            List<(long Index, double Probability)> own = InBlock(block, count);
            best =
            [
                .. best.SelectMany(
                        (left, rank) =>
                            own.Take(count / (rank + 1))
                                .Select(right => (left.Indices, right.Index, Probability: left.Probability * right.Probability))
                    )
                    .OrderByDescending(pair => pair.Probability)
                    .Take(count)
                    .Select(pair => ((long[])[.. pair.Indices, pair.Index], pair.Probability)),
            ];
        }

        return best;
    }

    private static List<(long Index, double Probability)> InBlock(Block block, int count)
    {
        var kept = new PriorityQueue<long, double>();
        double threshold = count == 0 ? double.PositiveInfinity : Impossible;
        block.Visit([], (start, probabilities, _) =>
        {
            for (int i = 0; i < probabilities.Length; i++)
            {
                if (probabilities[i] > threshold)
                {
                    kept.Enqueue(start + i, probabilities[i]);
                    if (kept.Count > count)
                    {
                        kept.TryDequeue(out long _, out threshold);
                    }
                }
            }
        });
        return [.. kept.UnorderedItems.OrderByDescending(item => item.Priority).ThenBy(item => item.Element)];
    }
}
