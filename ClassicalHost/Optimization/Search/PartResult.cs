namespace QuantumRail.Optimization;

/// <summary>What the search made of one independent part of a problem.</summary>
internal sealed record PartResult(
    Candidate Best,
    double FrontCost,
    long FrontEvaluations,
    IReadOnlyList<Milestone> Milestones,
    RefinementSummary Refinement,
    RecursionSummary? Recursion
)
{
    public static RefinementSummary RefinementOf(IEnumerable<PartResult> parts) =>
        parts.Select(part => part.Refinement).Aggregate((sum, next) => sum.Plus(next));
}
