using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>Streams a distribution's energies, without the offset, and averages their low tail in constant memory.</summary>
internal static class EnergyTail
{
    public const double SmallestShare = 1e-9;

    private const int Bins = 256;

    /// <summary>Energies that differ by less than this share of the largest possible one differ by rounding alone.</summary>
    private const double Resolution = 1e-14;

    /// <summary>Keeps a table of distinct energies within a few hundred MiB.</summary>
    private const int MostLevels = 1 << 22;

    /// <summary>Keeps a pass over the sums of two such tables within seconds.</summary>
    private const long MostPairs = 1L << 32;

    /// <summary>
    /// The mean of the lowest share of the energies. Each pass sorts them into bins, takes the bins that lie wholly within the
    /// share, and narrows the range to the bin in which the share ends.
    /// </summary>
    public static double Mean(Distribution distribution, double share)
    {
        Action<ChunkVisitor> stream = Stream(distribution);
        double largestEnergy = distribution.Qubo.Terms.Sum(term => Math.Abs(term.Weight));
        double low = -2 * largestEnergy;
        double high = 2 * largestEnergy;
        double missingMass = share;
        double moment = 0;
        while (high - low > Resolution * largestEnergy)
        {
            Bin[] bins = OccupiedBins(stream, low, high);
            int last = 0;
            while (last < bins.Length - 1 && bins[last].Mass < missingMass)
            {
                missingMass -= bins[last].Mass;
                moment += bins[last].Moment;
                last++;
            }

            low = bins[last].Lowest;
            high = bins[last].Highest;
        }

        return (moment + missingMass * low) / share;
    }

    /// <summary>Something that visits all energies with their probabilities, as often as it is called.</summary>
    public static Action<ChunkVisitor> Stream(Distribution distribution)
    {
        Action<ChunkVisitor> StreamOf(Block block) => visit => block.Visit(distribution.Qubo.Terms, visit);

        if (distribution.Blocks is [Block only])
        {
            return StreamOf(only);
        }

        // Energies of separate blocks add. Equal ones are merged first, which for whole-number weights leaves few.
        Block[] blocks = [.. distribution.Blocks.OrderBy(block => block.Count)];
        var smallerBlocks = new Levels(Energies: [0], Probabilities: [1]);
        foreach (Block block in blocks[..^1])
        {
            Levels own = MergeEqualEnergies(StreamOf(block));
            smallerBlocks = MergeEqualEnergies(Convolve(smallerBlocks, own));
        }

        Levels largestBlock = MergeEqualEnergies(StreamOf(blocks[^1]));
        return Convolve(smallerBlocks, largestBlock);
    }

    /// <summary>A histogram of the energies from low to high, without its empty bins.</summary>
    private static Bin[] OccupiedBins(Action<ChunkVisitor> stream, double low, double high)
    {
        var bins = new Bin[Bins];
        Array.Fill(bins, new Bin());
        stream((_, probabilities, energies) => AddToBins(probabilities, energies, low, high, bins));
        return Array.FindAll(bins, bin => bin.Mass > 0);
    }

    [MethodImpl(Jit.Hot)]
    private static void AddToBins(ReadOnlySpan<double> masses, ReadOnlySpan<double> energies, double low, double high, Bin[] bins)
    {
        double binsPerUnit = (Bins - 1) / (high - low);
        for (int i = 0; i < masses.Length; i++)
        {
            double energy = energies[i];
            if (energy >= low && energy <= high && masses[i] > 0)
            {
                int bin = Math.Min(Bins - 1, (int)((energy - low) * binsPerUnit));
                bins[bin].Add(energy, masses[i]);
            }
        }
    }

    private static Levels MergeEqualEnergies(Action<ChunkVisitor> stream)
    {
        var probabilityOf = new Dictionary<double, double>();
        stream((_, probabilities, energies) =>
        {
            for (int i = 0; i < probabilities.Length; i++)
            {
                probabilityOf[energies[i]] = probabilityOf.GetValueOrDefault(energies[i]) + probabilities[i];
            }

            if (probabilityOf.Count > MostLevels)
            {
                throw TooManyLevels();
            }
        });
        return new Levels([.. probabilityOf.Keys], [.. probabilityOf.Values]);
    }

    /// <summary>Streams the sum of two independent energies.</summary>
    private static Action<ChunkVisitor> Convolve(Levels left, Levels right)
    {
        if ((long)left.Energies.Length * right.Energies.Length > MostPairs)
        {
            throw TooManyLevels();
        }

        return visit =>
        {
            var probabilities = new double[right.Energies.Length];
            var energies = new double[right.Energies.Length];
            foreach ((double energy, double probability) in left.Energies.Zip(left.Probabilities))
            {
                for (int i = 0; i < energies.Length; i++)
                {
                    energies[i] = energy + right.Energies[i];
                    probabilities[i] = probability * right.Probabilities[i];
                }

                visit(0, probabilities, energies);
            }
        };
    }

    private static InputException TooManyLevels() =>
        new("the blocks of this state combine into too many distinct energies to list. Use `Shots` to estimate from samples.");

    /// <summary>Distinct energies, each with its probability.</summary>
    private sealed record Levels(double[] Energies, double[] Probabilities);

    private struct Bin()
    {
        /// <summary>Σ probability.</summary>
        public double Mass { get; private set; }

        /// <summary>Σ probability·energy.</summary>
        public double Moment { get; private set; }

        public double Lowest { get; private set; } = double.PositiveInfinity;

        public double Highest { get; private set; } = double.NegativeInfinity;

        [MethodImpl(Jit.Inline)]
        public void Add(double energy, double probability)
        {
            Mass += probability;
            Moment += probability * energy;
            Lowest = double.MinNative(Lowest, energy);
            Highest = double.MaxNative(Highest, energy);
        }
    }
}
