namespace QuantumRail.Quantum;

/// <summary>
/// Inverse transform sampling from a block. The random points of a batch of shots are sorted, so one pass serves them all.
/// </summary>
internal sealed class BlockSampler(Block block, int shots, SeededRandom random)
{
    /// <summary>A batch has this many shots, or as many as the block has strings, so that the passes cost little.</summary>
    private const int SmallestBatch = 1 << 16;

    private readonly double[] points = new double[BatchSize(block, shots)];
    private readonly int[] shotOfPoint = new int[BatchSize(block, shots)];
    private readonly long[] draws = new long[BatchSize(block, shots)];

    /// <summary>The number of the string that a shot draws. Shots must be asked for in turn, each once.</summary>
    public long Draw(int shot)
    {
        if (shot % draws.Length == 0)
        {
            DrawBatch();
        }

        return draws[shot % draws.Length];
    }

    private static int BatchSize(Block block, int shots) => (int)Math.Min(shots, Math.Max(SmallestBatch, block.Count));

    private void DrawBatch()
    {
        for (int shot = 0; shot < points.Length; shot++)
        {
            points[shot] = random.NextDouble();
            shotOfPoint[shot] = shot;
        }

        Array.Sort(points, shotOfPoint);

        int nextPoint = 0;
        double cumulative = 0;
        long lastPossible = 0;
        block.Visit([], (start, probabilities, _) =>
        {
            for (int i = 0; i < probabilities.Length; i++)
            {
                if (probabilities[i] > Likeliest.Impossible)
                {
                    lastPossible = start + i;
                }

                cumulative += probabilities[i];
                while (nextPoint < points.Length && points[nextPoint] < cumulative)
                {
                    draws[shotOfPoint[nextPoint]] = start + i;
                    nextPoint++;
                }
            }
        });

        // Rounding may leave the total just short of the last points.
        foreach (int shot in shotOfPoint.AsSpan(nextPoint))
        {
            draws[shot] = lastPossible;
        }
    }
}
