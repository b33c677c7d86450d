using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>A solution of a DISPLIB problem, if one was found, and how it was found.</summary>
public sealed class DisplibResult : IResult
{
    internal DisplibResult(DisplibProblem problem, SearchOptions options, PartResult search)
    {
        Problem = problem;
        Options = options;
        Search = search;
    }

    /// <summary>The best solution, checked and costed by the simulator. Null if no feasible one was found.</summary>
    public DisplibSchedule? Schedule { get; internal init; }

    /// <summary>A cost that no solution can beat: that of each train alone on the railway.</summary>
    public long LowerBound => Problem.Network.Solo.LowerBound;

    /// <summary>What refinement did.</summary>
    public RefinementSummary Refinement => Search.Refinement;

    /// <summary>Whether the search was cancelled, so that this is only the best so far.</summary>
    public bool Interrupted { get; internal init; }

    internal DisplibProblem Problem { get; }

    internal SearchOptions Options { get; }

    internal PartResult Search { get; }

    IReadOnlyList<string> IResult.Notes => Refinement.Notes;

    string? IResult.Failure => Schedule is null ? Failure : null;

    internal bool IsProvenOptimal => Schedule?.Cost <= LowerBound;

    /// <summary>Why there is no schedule. The search cannot prove that none exists, except for one train alone.</summary>
    internal string Failure =>
        Problem.Network.Solo.Stranded is [int train, ..]
            ? $"No feasible solution exists: train {train} cannot keep its upper bounds even alone."
            : "No feasible solution was found. There may be none, or a longer search may find one.";
}
