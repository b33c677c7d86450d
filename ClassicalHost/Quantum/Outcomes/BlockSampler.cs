namespace QuantumRail.Quantum;

/// <summary>Inverse transform sampling from a block. The random points are sorted, so one pass serves all shots.</summary>
internal static class BlockSampler
{
    /// <summary>For each shot, the number of the string that it draws.</summary>
    public static long[] Draw(Block block, int shots, SeededRandom random)
    {
        var points = new double[shots];
        for (int shot = 0; shot < shots; shot++)
        {
            points[shot] = random.NextDouble();
        }

        int[] shotOfPoint = [.. Enumerable.Range(0, shots)];
        Array.Sort(points, shotOfPoint);

        var draws = new long[shots];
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
                while (nextPoint < shots && points[nextPoint] < cumulative)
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

        return draws;
    }
}
