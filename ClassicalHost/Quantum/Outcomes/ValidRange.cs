namespace QuantumRail.Quantum;

/// <summary>How good a distribution is. The last two are null if the optimum is not known.</summary>
internal sealed record Quality(double ValidProbability, double? OptimumProbability, double? ApproximationRatio);

/// <summary>The lowest and the highest energy of a QUBO's valid strings, found by enumerating each of its blocks.</summary>
internal sealed class ValidRange
{
    private const double MostStrings = 1 << 30;

    private readonly Qubo qubo;
    private readonly List<Basis> bases = [];

    // By a variable of each block: the block's lowest and highest valid energy. Null if too large, or if nothing is valid.
    private readonly Dictionary<int, (double Lowest, double Highest)>? ranges = [];

    public ValidRange(Qubo qubo, CancellationToken cancellation)
    {
        (this.qubo, Tolerance) = (qubo, 1e-12 * qubo.Terms.Sum(term => Math.Abs(term.Weight)));
        var partition = new Partition(qubo);
        if (partition.Strings > MostStrings)
        {
            ranges = null;
            return;
        }

        bases = partition.Blocks().ConvertAll(digits => new Basis(digits));
        foreach (Basis basis in bases)
        {
            (double lowest, double highest) = (double.PositiveInfinity, double.NegativeInfinity);
            VisitValid(new TableBlock(basis, []), qubo.ExactlyOne, (_, energies) =>
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (double energy in energies)
                {
                    (lowest, highest) = (energy < lowest ? energy : lowest, energy > highest ? energy : highest);
                }
            });
            ranges[basis.Variables[0]] = (lowest, highest);
        }

        ranges = ranges.Values.All(range => range.Lowest <= range.Highest) ? ranges : null;
    }

    /// <summary>The lowest energy of a valid string, or null if it is not known.</summary>
    public double? Optimum => qubo.Offset + ranges?.Values.Sum(range => range.Lowest);

    /// <summary>Energies closer than this count as equal.</summary>
    private double Tolerance { get; }

    /// <summary>Every valid string at the optimum, or null if they are not known or there are more than <paramref name="most"/>.</summary>
    public List<string>? Optima(int most)
    {
        if (ranges is null)
        {
            return null;
        }

        List<bool[]> strings = [new bool[qubo.Variables]];
        foreach (Basis basis in bases)
        {
            double lowest = ranges[basis.Variables[0]].Lowest + Tolerance;
            var found = new List<long>();
            VisitValid(new TableBlock(basis, []), qubo.ExactlyOne, (chunk, energies) =>
                found.AddRange(
                    energies
                        .Index()
                        .Where(energy => energy.Item <= lowest && found.Count <= most)
                        .Select(energy => chunk * energies.Length + energy.Index)
                )
            );
            if ((long)found.Count * strings.Count > most)
            {
                return null;
            }

            strings =
            [
                .. strings.SelectMany(
                    _ => found,
                    (others, index) =>
                    {
                        bool[] bits = [.. others];
                        basis.Decode(index, bits);
                        return bits;
                    }
                ),
            ];
        }

        return strings.ConvertAll(BitString.Of);
    }

    /// <summary>
    /// Rates a distribution. The ratio is the mean of (worst − E)/(worst − optimum) over valid strings, and an invalid string
    /// counts as 0.
    /// </summary>
    public Quality Rate(Distribution distribution)
    {
        double valid = 1,
            optimal = 1,
            meanAboveLowest = 0,
            span = 0;
        foreach (Block block in distribution.Blocks)
        {
            var own = block.Variables.Select(variable => ranges?.GetValueOrDefault(variable) ?? default).ToList();
            (double lowest, double mass, double best, double moment) = (own.Sum(range => range.Lowest), 0, 0, 0);
            var probabilities = new double[block.ChunkSize];
            VisitValid(block, qubo.Constraints, (chunk, energies) =>
            {
                block.Probabilities(chunk, probabilities);
                for (int i = 0; i < energies.Length; i++)
                {
                    if (!double.IsNaN(energies[i]))
                    {
                        (mass, moment) = (mass + probabilities[i], moment + probabilities[i] * (energies[i] - lowest));
                        best += energies[i] <= lowest + Tolerance ? probabilities[i] : 0;
                    }
                }
            });
            (valid, optimal) = (valid * mass, optimal * best);
            meanAboveLowest += mass > 0 ? moment / mass : 0;
            span += own.Sum(range => range.Highest - range.Lowest);
        }

        valid = Math.Min(valid, 1);
        double ratio = valid * (span > Tolerance ? Math.Clamp(1 - meanAboveLowest / span, 0, 1) : 1);
        return ranges is null ? new Quality(valid, null, null) : new Quality(valid, Math.Min(optimal, 1), ratio);
    }

    /// <summary>Visits each chunk's energies, with NaN for the strings that break one of the constraints.</summary>
    private void VisitValid<TSet>(Block block, IEnumerable<TSet> constraints, Action<long, double[]> visit)
        where TSet : IReadOnlyList<int>
    {
        var variables = block.Variables.ToHashSet();
        List<TSet> own = [.. constraints.Where(set => variables.Contains(set[0]))];
        ChunkReader energy = block.Tabulate(qubo.Terms),
            penalty = block.Tabulate([.. own.SelectMany(set => Qubo.ExactlyOnePenalty(set, 1))]);
        double[] energies = new double[block.ChunkSize],
            penalties = new double[block.ChunkSize];
        for (long chunk = 0; chunk < block.Chunks; chunk++)
        {
            energy(chunk, energies);
            if (own.Count > 0)
            {
                penalty(chunk, penalties);
                for (int i = 0; i < energies.Length; i++)
                {
                    energies[i] = penalties[i] + own.Count == 0 ? energies[i] : double.NaN;
                }
            }

            visit(chunk, energies);
        }
    }
}
