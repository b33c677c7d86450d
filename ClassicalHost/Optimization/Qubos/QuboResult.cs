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
    internal bool IsMaximized { get; set; }

    IReadOnlyList<string> IResult.Notes => Refinement.Notes;
}
