using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The best string that a search found.</summary>
public sealed class QuboResult
{
    internal QuboResult(string bits, double energy, SearchOptions options, PartResult part) =>
        (Bits, Energy, Options, Part) = (bits, energy, options, part);

    /// <summary>The string of 0s and 1s, variable 0 first.</summary>
    public string Bits { get; }

    /// <summary>Its energy, offset included.</summary>
    public double Energy { get; }

    /// <summary>What refinement did.</summary>
    public RefinementSummary Refinement => Part.Refinement;

    /// <summary>Whether the search was cancelled, so that this is only the best so far.</summary>
    public bool Interrupted { get; internal init; }

    internal SearchOptions Options { get; }

    internal PartResult Part { get; }

    /// <summary>How many one-hot groups were found from the matrix.</summary>
    internal int HiddenGroups { get; init; }
}

/// <summary>Runs the nine algorithms on any QUBO.</summary>
public static class QuboSolver
{
    /// <summary>
    /// Searches for the lowest energy. The QUBO's one-hot groups are kept one-hot. If it lists none, the search looks for some in the matrix.
    /// If cancelled, it returns the best so far.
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
        List<int[]> hidden = qubo.OneHot.IsEmpty ? HiddenGroups.Find(qubo) : [];
        double degree = 2.0 * qubo.Terms.Length / qubo.Variables;
        var problem = new QuboProblem(qubo, null, hidden);
        bool chains = problem.IsSparse || hidden.Count + qubo.OneHot.Length > 0;
        options = (options ?? new SearchOptions()).Settled(
            chains ? 200 + 40 * degree : 50 + degree / 4,
            30_000.0 * qubo.Variables
        );
        PartResult part = new HybridSearch(options, progress, cancellation).Run([() => problem])[0];

        // Groups that were only inferred must not hide a better string next door.
        bool[] bits =
            hidden.Count > 0 ? new Neighbourhood(qubo).Descend(problem.Bits(part.Best.Genes)) : problem.Bits(part.Best.Genes);
        return new QuboResult(BitString.Of(bits), qubo.Energy(bits), options, part)
        {
            HiddenGroups = hidden.Count,
            Interrupted = cancellation.IsCancellationRequested,
        };
    }
}
