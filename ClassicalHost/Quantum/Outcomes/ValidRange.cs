namespace QuantumRail.Quantum;

/// <summary>How good a distribution is. The last two are null if the optimum is not known.</summary>
internal sealed record Quality(double ValidProbability, double MeanOfValid, double? OptimumProbability, double? Ratio);

/// <summary>The lowest and the highest energy of a QUBO's valid strings, found by enumerating each of its blocks.</summary>
internal sealed class ValidRange
{
    /// <summary>About as many strings as can be enumerated in a few seconds.</summary>
    private const double MostStrings = 1 << 30;

    private readonly Qubo qubo;

    /// <summary>By the first variable of each block. Null if there are too many strings, or if none is valid.</summary>
    private readonly OrderedDictionary<int, BlockRange>? ranges;

    public ValidRange(Qubo qubo, CancellationToken cancellation)
    {
        this.qubo = qubo;
        ranges = FindRanges(cancellation);
    }

    /// <summary>The lowest energy of a valid string, or null if it is not known.</summary>
    public double? Optimum => qubo.Offset + ranges?.Values.Sum(range => range.Lowest);

    /// <summary>The approximation ratio of valid strings of a given mean energy, or null if the optimum is not known.</summary>
    public double? RatioOfMean(double mean) =>
        Optimum is { } optimum ? Ratio(mean - optimum, ranges!.Values.Sum(range => range.Highest - range.Lowest)) : null;

    /// <summary>The chance that a uniformly random string is valid and optimal, or null if that is not known.</summary>
    /// <param name="oneHotOnly">Whether the string is drawn from those that are one-hot in the groups.</param>
    public double? UniformProbability(bool oneHotOnly)
    {
        double Strings(Basis basis) => oneHotOnly ? basis.Count : Math.Pow(2, basis.Variables.Length);
        double Share(BlockRange range) => range.Optima / Strings(range.Basis);
        return ranges?.Values.Aggregate(1.0, (product, range) => product * Share(range));
    }

    /// <summary>Every valid string at the optimum, or null if they are not known or there are too many.</summary>
    public List<string>? Optima(int most)
    {
        if (ranges is null)
        {
            return null;
        }

        List<bool[]> strings = [new bool[qubo.Variables]];
        foreach (BlockRange range in ranges.Values)
        {
            List<long> optima = OptimaOfBlock(range, most + 1L);
            if ((long)optima.Count * strings.Count > most)
            {
                return null;
            }

            strings = Combine(strings, range.Basis, optima);
        }

        return strings.ConvertAll(BitString.Of);
    }

    /// <summary>
    /// Rates a distribution. The ratio is the mean of (worst − E)/(worst − optimum) over valid strings, and an invalid string
    /// counts as 0.
    /// </summary>
    public Quality Rate(Distribution distribution)
    {
        // The blocks are independent, so their probabilities multiply and their energies add.
        double valid = 1;
        double optimal = 1;
        double meanAboveOptimum = 0;
        double worstAboveOptimum = 0;
        foreach (Block block in distribution.Blocks)
        {
            List<BlockRange> own = RangesWithin(block);
            BlockRating rating = RateBlock(block, own.Sum(range => range.Lowest), own.Sum(range => range.Rounding));
            valid *= rating.Valid;
            optimal *= rating.Optimal;
            meanAboveOptimum += rating.MeanAboveLowest;
            worstAboveOptimum += own.Sum(range => range.Highest - range.Lowest);
        }

        valid = Math.Min(valid, 1);
        double mean = (Optimum ?? qubo.Offset) + meanAboveOptimum;
        if (ranges is null)
        {
            return new Quality(valid, mean, null, null);
        }

        return new Quality(valid, mean, Math.Min(optimal, 1), valid * Ratio(meanAboveOptimum, worstAboveOptimum));
    }

    /// <summary>Each of the strings, with the variables of a basis set in each of the given ways.</summary>
    private static List<bool[]> Combine(List<bool[]> strings, Basis basis, List<long> indices)
    {
        var combined = new List<bool[]>();
        foreach (bool[] others in strings)
        {
            foreach (long index in indices)
            {
                bool[] bits = [.. others];
                basis.Decode(index, bits);
                combined.Add(bits);
            }
        }

        return combined;
    }

    private double Ratio(double meanAboveOptimum, double worstAboveOptimum)
    {
        bool areAllOptimal = worstAboveOptimum <= 2 * ranges!.Values.Sum(range => range.Rounding);
        return areAllOptimal ? 1 : Math.Clamp(1 - meanAboveOptimum / worstAboveOptimum, 0, 1);
    }

    private OrderedDictionary<int, BlockRange>? FindRanges(CancellationToken cancellation)
    {
        var partition = new Partition(qubo);
        if (partition.Strings > MostStrings)
        {
            return null;
        }

        var found = new OrderedDictionary<int, BlockRange>();
        foreach (int[][] digits in partition.Blocks())
        {
            BlockRange range = FindRange(new Basis(digits), cancellation);
            bool hasValidString = range.Lowest <= range.Highest;
            if (!hasValidString)
            {
                return null;
            }

            found.Add(range.Basis.Variables[0], range);
        }

        return found;
    }

    private BlockRange FindRange(Basis basis, CancellationToken cancellation)
    {
        var valid = new ValidEnergies(qubo, basis);
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        double rounding = 0;
        long optima = 0;
        for (long chunk = 0; chunk < basis.Chunks; chunk++)
        {
            cancellation.ThrowIfCancellationRequested();

            ReadOnlySpan<double> energies = valid.Read(chunk);
            for (int i = 0; i < energies.Length; i++)
            {
                // The NaN of an invalid string passes no comparison.
                double energy = energies[i];
                if (energy < lowest)
                {
                    double ownRounding = valid.Rounding(chunk, i);
                    optima = energy + ownRounding < lowest - rounding ? 1 : optima + 1;
                    lowest = energy;
                    rounding = ownRounding;
                }
                else if (valid.IsAtMost(lowest + rounding, chunk, i))
                {
                    optima++;
                }

                if (energy > highest)
                {
                    highest = energy;
                }
            }
        }

        return new BlockRange(basis, lowest, rounding, highest, optima);
    }

    /// <summary>The numbers of a block's lowest valid strings, or of the first <paramref name="limit"/> of them.</summary>
    private List<long> OptimaOfBlock(BlockRange range, long limit)
    {
        var valid = new ValidEnergies(qubo, range.Basis);
        var optima = new List<long>();
        for (long chunk = 0; chunk < range.Basis.Chunks && optima.Count < limit; chunk++)
        {
            ReadOnlySpan<double> energies = valid.Read(chunk);
            for (int i = 0; i < energies.Length && optima.Count < limit; i++)
            {
                if (valid.IsAtMost(range.Lowest + range.Rounding, chunk, i))
                {
                    optima.Add(chunk * energies.Length + i);
                }
            }
        }

        return optima;
    }

    /// <summary>A block of a distribution may hold several of the QUBO's, as a full state holds them all.</summary>
    private List<BlockRange> RangesWithin(Block block)
    {
        if (ranges is null)
        {
            return [];
        }

        return [.. block.Variables.Where(ranges.ContainsKey).Select(variable => ranges[variable])];
    }

    private BlockRating RateBlock(Block block, double lowest, double rounding)
    {
        var valid = new ValidEnergies(qubo, block);
        var probabilities = new double[block.ChunkSize];
        double validMass = 0;
        double optimalMass = 0;
        double moment = 0;
        for (long chunk = 0; chunk < block.Chunks; chunk++)
        {
            ReadOnlySpan<double> energies = valid.Read(chunk);
            block.Probabilities(chunk, probabilities);
            for (int i = 0; i < energies.Length; i++)
            {
                if (double.IsNaN(energies[i]))
                {
                    continue;
                }

                validMass += probabilities[i];
                moment += probabilities[i] * (energies[i] - lowest);
                if (valid.IsAtMost(lowest + rounding, chunk, i))
                {
                    optimalMass += probabilities[i];
                }
            }
        }

        if (validMass > 0)
        {
            return new BlockRating(validMass, optimalMass, moment / validMass);
        }

        return new BlockRating(0, 0, 0);
    }

    /// <summary>Energies count as optimal within the rounding error of the lowest, which is kept here, and their own.</summary>
    private sealed record BlockRange(Basis Basis, double Lowest, double Rounding, double Highest, long Optima);

    /// <summary>The chances of a valid and of an optimal string, and how far the valid ones lie above the lowest.</summary>
    private readonly record struct BlockRating(double Valid, double Optimal, double MeanAboveLowest);
}
