using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>Reads the energies of a block chunk by chunk, with NaN for each string that breaks a constraint.</summary>
internal sealed class ValidEnergies
{
    private readonly ChunkReader readEnergies;
    private readonly ChunkReader? readPenalties;
    private readonly int constraintCount;
    private readonly double[] energies;
    private readonly double[] penalties;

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
}
