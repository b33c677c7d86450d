namespace QuantumRail.Quantum;

/// <summary>Streams the energies of a distribution, without the offset, and averages their low tail in constant memory.</summary>
internal static class EnergyTail
{
    public const double SmallestShare = 1e-9;

    private const int Bins = 256;
    private const int MostLevels = 1 << 22;
    private const long MostPairs = 1L << 32;

    /// <summary>The mean of the lowest share of the energies. Each pass bins them, and narrows to the bin where the share ends.</summary>
    public static double Mean(Distribution distribution, double share)
    {
        Action<ChunkVisitor> stream = Stream(distribution);
        double reach = distribution.Qubo.Terms.Sum(term => Math.Abs(term.Weight));
        (double low, double high, double wanted, double sum) = (-2 * reach, 2 * reach, share, 0);
        while (high - low > 1e-14 * reach)
        {
            Bin[] bins = [.. Count(stream, low, high).Where(bin => bin.Mass > 0)];
            int last = 0;
            for (; last < bins.Length - 1 && bins[last].Mass < wanted; last++)
            {
                (wanted, sum) = (wanted - bins[last].Mass, sum + bins[last].Moment);
            }

            (low, high) = (bins[last].Lowest, bins[last].Highest);
        }

        return (sum + wanted * low) / share;
    }

    /// <summary>Something that visits all energies with their probabilities, as often as it is called.</summary>
    public static Action<ChunkVisitor> Stream(Distribution distribution)
    {
        if (distribution.Blocks is [Block only])
        {
            return visit => only.Visit(distribution.Qubo.Terms, visit);
        }

        // Energies of separate blocks add. Equal ones are merged first, which for whole-number weights leaves few.
        Block[] blocks = [.. distribution.Blocks.OrderBy(block => block.Count)];
        Levels rest = new([0], [1]);
        foreach (Block block in blocks[..^1])
        {
            rest = Merge(Sum(rest, Merge(visit => block.Visit(distribution.Qubo.Terms, visit))));
        }

        return Sum(rest, Merge(visit => blocks[^1].Visit(distribution.Qubo.Terms, visit)));
    }

    private static Bin[] Count(Action<ChunkVisitor> stream, double low, double high)
    {
        var bins = new Bin[Bins];
        Array.Fill(bins, new Bin { Lowest = double.PositiveInfinity, Highest = double.NegativeInfinity });
        double scale = (Bins - 1) / (high - low);
        stream(
            (_, probabilities, energies) =>
            {
                for (int i = 0; i < probabilities.Length; i++)
                {
                    (double probability, double energy) = (probabilities[i], energies[i]);
                    if (energy >= low && energy <= high && probability > 0)
                    {
                        ref Bin bin = ref bins[Math.Min(Bins - 1, (int)((energy - low) * scale))];
                        (bin.Mass, bin.Moment) = (bin.Mass + probability, bin.Moment + probability * energy);
                        (bin.Lowest, bin.Highest) = (double.MinNative(bin.Lowest, energy), double.MaxNative(bin.Highest, energy));
                    }
                }
            }
        );
        return bins;
    }

    private static Levels Merge(Action<ChunkVisitor> stream)
    {
        var levels = new Dictionary<double, double>();
        stream(
            (_, probabilities, energies) =>
            {
                for (int i = 0; i < probabilities.Length; i++)
                {
                    levels[energies[i]] = levels.GetValueOrDefault(energies[i]) + probabilities[i];
                }

                if (levels.Count > MostLevels)
                {
                    throw TooManyLevels();
                }
            }
        );
        return new Levels([.. levels.Keys], [.. levels.Values]);
    }

    private static Action<ChunkVisitor> Sum(Levels left, Levels right) =>
        (long)left.Energies.Length * right.Energies.Length > MostPairs
            ? throw TooManyLevels()
            : visit =>
            {
                double[] probabilities = new double[right.Energies.Length],
                    energies = new double[right.Energies.Length];
                foreach ((double energy, double probability) in left.Energies.Zip(left.Probabilities))
                {
                    for (int i = 0; i < energies.Length; i++)
                    {
                        (energies[i], probabilities[i]) = (energy + right.Energies[i], probability * right.Probabilities[i]);
                    }

                    visit(0, probabilities, energies);
                }
            };

    private static InputException TooManyLevels() =>
        new("the blocks of this state combine into too many distinct energies to list. Use `Shots` to estimate from samples.");

    private sealed record Levels(double[] Energies, double[] Probabilities);

    private struct Bin
    {
        public double Mass;
        public double Moment;
        public double Lowest;
        public double Highest;
    }
}
