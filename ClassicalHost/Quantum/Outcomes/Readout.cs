namespace QuantumRail.Quantum;

/// <summary>The figures that a distribution can give beyond its mean. What it cannot give is null.</summary>
internal sealed record Readout
{
    /// <summary>The samples that are drawn from a state, to find a good string and to estimate what cannot be summed.</summary>
    public const int UsualSamples = 1000;

    /// <summary>Without a list of the strings, each optimum is asked for by itself, so there must be few.</summary>
    private const int MostOptima = 10_000;

    public double? ValidProbability { get; init; }

    public double? OptimumProbability { get; init; }

    public double? ApproximationRatio { get; init; }

    /// <summary>What those come from, unless they follow from the mean.</summary>
    public Quality? Quality { get; init; }

    /// <summary>Whether the valid probability and the ratio are estimates from the samples of a state.</summary>
    public bool IsValidityEstimated { get; init; }

    /// <summary>The lowest in energy of the shots, or of the samples of a state.</summary>
    public Outcome? BestSample { get; init; }

    /// <summary>How many that is the best of.</summary>
    public int Samples { get; init; }

    /// <summary>
    /// The lowest energy of as many uniform samples, which are one-hot under an XY mixer. It is the control for a backend that
    /// truncates, whose problems are too large for the chance of the optimum. Null on any other.
    /// </summary>
    public double? BestUniformEnergy { get; init; }

    public static Readout Of(Distribution seen, Ansatz ansatz, ValidRange range, long seed)
    {
        if (!seen.CanSample)
        {
            return OfMean(seen, range);
        }

        using Distribution? drawn = seen.Shots is null ? seen.Measure(UsualSamples, seed) : null;
        Distribution samples = drawn ?? seen;
        Readout figures = seen.ListsStrings ? OfQuality(range.Rate(seen)) : OfSampledState(seen, samples, range);
        string best = LowestInEnergy(samples);
        int count = samples.Shots!.Value;
        return figures with
        {
            BestSample = new Outcome(seen.Qubo, BitString.Parse(best, best.Length, "shot"), seen.Probability(best)),
            Samples = count,
            BestUniformEnergy = seen.Truncation is null ? null : LowestUniformEnergy(ansatz, count, seed),
        };
    }

    private static Readout OfQuality(Quality quality) =>
        new()
        {
            ValidProbability = quality.ValidProbability,
            OptimumProbability = quality.OptimumProbability,
            ApproximationRatio = quality.Ratio,
            Quality = quality,
        };

    /// <summary>Without constraints every string is valid, and the ratio follows from the mean.</summary>
    private static Readout OfMean(Distribution seen, ValidRange range) =>
        seen.Qubo.HasConstraints
            ? new Readout()
            : new Readout { ValidProbability = 1, ApproximationRatio = range.RatioOfMean(seen.Expectation()) };

    private static Readout OfSampledState(Distribution state, Distribution samples, ValidRange range)
    {
        Readout validity = state.Qubo.HasConstraints
            ? OfQuality(range.Rate(samples)) with { IsValidityEstimated = true }
            : OfMean(state, range);
        List<string>? optima = range.Optima(MostOptima);
        return validity with { OptimumProbability = optima is null ? null : Math.Min(1, optima.Sum(state.Probability)) };
    }

    private static double LowestUniformEnergy(Ansatz ansatz, int samples, long seed)
    {
        Qubo qubo = ansatz.Qubo;
        int[][] digits = new Partition(ansatz.UsesGroups ? qubo : new Qubo(qubo.Variables, [])).Digits;
        var random = new SeededRandom(seed);
        double lowest = double.PositiveInfinity;
        for (int sample = 0; sample < samples; sample++)
        {
            var bits = new bool[qubo.Variables];
            foreach (int[] digit in digits)
            {
                int variable = digit[random.Next(digit.Length)];
                if (variable != Basis.NoVariable)
                {
                    bits[variable] = true;
                }
            }

            lowest = Math.Min(lowest, qubo.Energy(bits));
        }

        return lowest;
    }

    private static string LowestInEnergy(Distribution shots)
    {
        Block block = shots.Blocks.Single();
        var energies = new double[block.Count];
        block.Tabulate(shots.Qubo.Terms)(0, energies);
        var bits = new bool[shots.Qubo.Variables];
        block.Decode(Array.IndexOf(energies, energies.Min()), bits);
        return BitString.Of(bits);
    }
}
