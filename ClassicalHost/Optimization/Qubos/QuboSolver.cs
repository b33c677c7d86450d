using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Runs the nine algorithms, or recursive QAOA, on any QUBO.</summary>
public static class QuboSolver
{
    /// <summary>The default budget of a small QUBO, which would gain nothing from a few seconds of search.</summary>
    private const double EnoughForVariable = 30_000;

    /// <summary>
    /// Searches for the valid string of the lowest energy. The QUBO's one-hot groups are kept one-hot, and penalties hold its
    /// other constraints. If it lists no groups, it looks for some in the matrix. If cancelled, it returns the best so far.
    /// </summary>
    /// <exception cref="InputException">The options do not fit the QUBO, or the Q# has an error.</exception>
    public static QuboResult Solve(
        Qubo qubo,
        SearchOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Solve(qubo, isMaximized: false, options ?? new(), progress, cancellation);

    internal static QuboResult Solve(
        Qubo qubo,
        bool isMaximized,
        SearchOptions options,
        IProgress<SearchProgress>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(qubo);
        QuboResult Search(SearchOptions given, double penalty)
        {
            Qubo searched = penalty == 0 ? qubo : qubo.WithPenalty(penalty);
            bool keepsGroups = given is not { Algorithm: Algorithm.Rqaoa, Refinement.Mixer: Mixer.X };
            List<int[]> hidden = searched.OneHot.IsEmpty && keepsGroups ? HiddenGroups.Find(searched) : [];
            var problem = new QuboProblem(searched, null, hidden);
            double nanoseconds = StepNanoseconds(searched, problem.IsSparse || hidden.Count + searched.OneHot.Length > 0);
            SearchOptions fitted = given.WithDefaultAlgorithm(Algorithm.QsaQaoa, nanoseconds, EnoughForVariable * qubo.Variables);
            var search = new HybridSearch(fitted, progress, cancellation);
            PartResult part = search.Run([() => problem])[0];
            bool[] bits = Polished(problem, part, hasHiddenGroups: hidden.Count > 0);
            var result = new QuboResult(BitString.Of(bits), qubo.Energy(bits), fitted, part)
            {
                Valid = qubo.IsValid(bits),
                Penalty = penalty,
                HiddenGroups = hidden.Count,
                IsMaximized = isMaximized,
                Interrupted = cancellation.IsCancellationRequested,
            };
            return search.Deliver(result);
        }

        return qubo.HasOverlappingConstraints ? new PenaltyMethod(qubo, cancellation).Solve(options, Search) : Search(options, 0);
    }

    /// <summary>The best string, with the gains that the search could not see. No search follows the recursion.</summary>
    private static bool[] Polished(QuboProblem problem, PartResult part, bool hasHiddenGroups)
    {
        if (part.Recursion is not null)
        {
            return problem.Bits(part.Best.Genes);
        }

        // Groups that were only inferred must not hide a better string next door.
        bool[] bits = problem.Bits(problem.WithNearTiesBroken(part.Best));
        return hasHiddenGroups ? new Neighbourhood(problem.Links.Qubo).Descend(bits) : bits;
    }

    /// <summary>A rough estimate. A chain updates its neighbours' fields, and most lone flips are rejected.</summary>
    private static double StepNanoseconds(Qubo qubo, bool movesInChains)
    {
        double degree = 2.0 * qubo.Terms.Length / qubo.Variables;
        return movesInChains ? 200 + 40 * degree : 50 + degree / 4;
    }
}
