namespace QuantumRail;

/// <summary>What a run gives: plain data, which a report turns into text, JSON and files.</summary>
public interface IResult
{
    /// <summary>What the user should know of how it came about.</summary>
    IReadOnlyList<string> Notes => [];

    /// <summary>Why the run has no answer, or null if it has one.</summary>
    string? Failure => null;
}
