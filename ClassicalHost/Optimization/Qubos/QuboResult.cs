namespace QuantumRail.Optimization;

/// <summary>The best string that a search found.</summary>
public sealed class QuboResult : IResult
{
    internal QuboResult(string bits, double energy, SearchOptions options, PartResult part)
    {
        Bits = bits;
        Energy = energy;
        Options = options;
        Part = part;
    }

    /// <summary>The string of 0s and 1s, variable 0 first.</summary>
    public string Bits { get; }

    /// <summary>Its energy, offset included.</summary>
    public double Energy { get; }

    /// <summary>Whether the string meets all of the QUBO's constraints. It is false only if no such string was found.</summary>
    public bool Valid { get; internal init; }

    /// <summary>What refinement did.</summary>
    public RefinementSummary Refinement => Part.Refinement;

    /// <summary>What <see cref="Algorithm.Rqaoa"/> did, with its greedy control. Null for any other algorithm.</summary>
    public RecursionSummary? Recursion => Part.Recursion;

    /// <summary>Whether the search was cancelled, so that this is only the best so far.</summary>
    public bool Interrupted { get; internal init; }

    internal SearchOptions Options { get; }

    internal PartResult Part { get; }

    /// <summary>How many one-hot groups were found from the matrix.</summary>
    internal int HiddenGroups { get; init; }

    /// <summary>Whether the user's own function is the negative of the one that was searched.</summary>
    internal bool IsMaximized { get; init; }

    /// <summary>What the search added to the energy for each constraint that a string broke.</summary>
    internal double Penalty { get; init; }

    /// <summary>What the user should know of the constraints, or null.</summary>
    internal string? ConstraintNote =>
        (Valid, IsFromTrial) switch
        {
            (false, _) => "No valid string was found: this one breaks a constraint. There may be none.",
            (true, true) => "The search's own string was not valid. This is from the short annealing that chose the penalty.",
            (true, false) => null,
        };

    IReadOnlyList<string> IResult.Notes => ConstraintNote is { } note ? [note, .. Refinement.Notes] : Refinement.Notes;

    private bool IsFromTrial { get; init; }

    /// <summary>This search, with the valid string of a trial in place of its own.</summary>
    internal QuboResult WithStringOf(QuboResult trial) =>
        new(trial.Bits, trial.Energy, Options, Part)
        {
            Valid = true,
            IsFromTrial = true,
            Penalty = Penalty,
            HiddenGroups = HiddenGroups,
            IsMaximized = IsMaximized,
            Interrupted = Interrupted,
        };
}
