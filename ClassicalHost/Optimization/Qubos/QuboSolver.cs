using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Runs the nine algorithms, or recursive QAOA, on any QUBO.</summary>
public static class QuboSolver
{
    /// <summary>The default budget of a small QUBO, which would gain nothing from a few seconds of search.</summary>
    private const double EnoughForVariable = 30_000;

    /// <summary>
    /// Searches for the lowest energy. The QUBO's one-hot groups are kept one-hot. If it lists none, the search looks for some in
    /// the matrix. If cancelled, it returns the best so far.
    /// </summary>
    /// <exception cref="InputException">The options do not fit the QUBO, or the Q# has an error.</exception>
    public static QuboResult Solve(
        Qubo qubo,
        SearchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(qubo);
        bool keepsGroups = options is not { Algorithm: Algorithm.Rqaoa, Refinement.Mixer: Mixer.X };
        List<int[]> hidden = qubo.OneHot.IsEmpty && keepsGroups ? HiddenGroups.Find(qubo) : [];
        var problem = new QuboProblem(qubo, null, hidden);
        bool movesInChains = problem.IsSparse || hidden.Count + qubo.OneHot.Length > 0;
        double nanoseconds = StepNanoseconds(qubo, movesInChains);
        options = (options ?? new()).WithDefaultAlgorithm(Algorithm.QsaQaoa, nanoseconds, EnoughForVariable * qubo.Variables);
        PartResult part = new HybridSearch(options, progress, cancellation).Run([() => problem])[0];
        bool[] bits = problem.Bits(part.Best.Genes);
        if (hidden.Count > 0 && part.Recursion is null)
        {
            // Groups that were only inferred must not hide a better string next door. No search follows the recursion.
            bits = new Neighbourhood(qubo).Descend(bits);
        }

        return new QuboResult(BitString.Of(bits), qubo.Energy(bits), options, part)
        {
            HiddenGroups = hidden.Count,
            Interrupted = cancellation.IsCancellationRequested,
        };
    }

    /// <summary>A rough estimate. A chain updates its neighbours' fields, and most lone flips are rejected.</summary>
    private static double StepNanoseconds(Qubo qubo, bool movesInChains)
    {
        double degree = 2.0 * qubo.Terms.Length / qubo.Variables;
        return movesInChains ? 200 + 40 * degree : 50 + degree / 4;
    }
}
