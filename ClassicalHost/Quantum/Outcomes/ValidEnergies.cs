using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>Reads the energies of a block chunk by chunk, with NaN for each string that breaks a constraint.</summary>
internal sealed class ValidEnergies
{
    /// <summary>
    /// The rounding error of an energy, as a share of the sum of the sizes of its terms. One addition errs by up to 2⁻⁵³ of
    /// that, and the errors of several partly cancel.
    /// </summary>
    private const double RoundingShare = 1e-15;

    /// <summary>Whole numbers add up without rounding as far as this.</summary>
    private const double LargestExactInteger = 1L << 53;

    private readonly Lazy<ChunkReader> readSizes;
    private readonly double[] sizes;
    private readonly ChunkReader readEnergies;
    private readonly ChunkReader? readPenalties;
    private readonly int constraintCount;
    private readonly double[] energies;
    private readonly double[] penalties;
    private long chunkOfSizes = -1;

    /// <summary>For a block of a distribution, which may list any string.</summary>
    public ValidEnergies(Qubo qubo, Block block)
        : this(qubo, qubo.Constraints, block.Variables, block.ChunkSize, block.Tabulate) { }

    /// <summary>For a block of the QUBO's <see cref="Partition"/>, in whose strings the groups are one-hot already.</summary>
    public ValidEnergies(Qubo qubo, Basis basis)
        : this(qubo, qubo.ExactlyOne, basis.Variables, basis.ChunkSize, basis.Tabulate) { }

    private ValidEnergies(
        Qubo qubo,
        IEnumerable<ImmutableArray<int>> constraints,
        IEnumerable<int> variables,
        int chunkSize,
        Func<IReadOnlyList<Term>, ChunkReader> tabulate
    )
    {
        HashSet<int> inBlock = [.. variables];
        List<ImmutableArray<int>> own = [.. constraints.Where(set => inBlock.Contains(set[0]))];
        constraintCount = own.Count;
        readEnergies = tabulate(qubo.Terms);
        IEnumerable<Term> notExactlyOne = own.SelectMany(set => Qubo.ExactlyOnePenalty(set, 1));
        IEnumerable<Term> moreThanOne = qubo.AtMostOne.SelectMany(set => Qubo.AtMostOnePenalty(set, 1));
        Term[] violations = [.. notExactlyOne, .. moreThanOne];
        readPenalties = violations.Length > 0 ? tabulate(violations) : null;
        energies = new double[chunkSize];
        penalties = new double[chunkSize];

        Term[] termSizes = [.. qubo.Terms.Where(term => inBlock.Contains(term.I)).Select(SizeOf)];
        double total = termSizes.Sum(term => term.Weight);
        bool isExact = total < LargestExactInteger && Array.TrueForAll(termSizes, term => double.IsInteger(term.Weight));
        MostRounding = isExact ? 0 : RoundingShare * total;
        readSizes = new(() => tabulate(termSizes));
        sizes = new double[chunkSize];
    }

    /// <summary>No energy has a larger rounding error.</summary>
    public double MostRounding { get; }

    /// <summary>The rounding error of one string's energy. A large weight that the string does not set adds none.</summary>
    public double Rounding(long chunk, int index)
    {
        if (MostRounding == 0)
        {
            return 0;
        }

        if (chunk != chunkOfSizes)
        {
            readSizes.Value(chunk, sizes);
            chunkOfSizes = chunk;
        }

        return RoundingShare * sizes[index];
    }

    /// <summary>Whether a string of the chunk that was read last is valid, and at most at a level but for rounding.</summary>
    public bool IsAtMost(double level, long chunk, int index)
    {
        // The NaN of an invalid string passes no comparison.
        double above = energies[index] - level;
        return above <= MostRounding && (above <= 0 || above <= Rounding(chunk, index));
    }

    /// <summary>The energies of one chunk. The next call overwrites them.</summary>
    public ReadOnlySpan<double> Read(long chunk)
    {
        readEnergies(chunk, energies);
        if (readPenalties is null)
        {
            return energies;
        }

        readPenalties(chunk, penalties);
        for (int i = 0; i < energies.Length; i++)
        {
            // The terms of each (Σ z − 1)² leave out its constant, which is 1. Whole numbers add without rounding.
            if (penalties[i] + constraintCount != 0)
            {
                energies[i] = double.NaN;
            }
        }

        return energies;
    }

    private static Term SizeOf(Term term) => term with { Weight = Math.Abs(term.Weight) };
}
