using System.Collections.Immutable;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>A scheme, what it costs, and how it was found.</summary>
public sealed class SolveResult : IResult
{
    internal SolveResult(
        Scenario scenario,
        Scheme scheme,
        Cost cost,
        Cost firstComeFirstServed,
        SolveOptions options,
        IReadOnlyList<PartResult> parts
    )
    {
        Scenario = scenario;
        Scheme = scheme;
        Cost = cost;
        FirstComeFirstServed = firstComeFirstServed;
        Options = options;
        Parts = parts;
        Refinement = PartResult.RefinementOf(parts);
    }

    /// <summary>The scenario that was solved.</summary>
    public Scenario Scenario { get; }

    /// <summary>The best scheme found.</summary>
    public Scheme Scheme { get; }

    /// <summary>Its simulated cost. With fluctuation, this is a mean over draws that the search never saw.</summary>
    public Cost Cost { get; }

    /// <summary>
    /// The cost of sending the trains in order of readiness, on the same draws. With overtaking, that is done at each section.
    /// </summary>
    public Cost FirstComeFirstServed { get; }

    /// <summary>A total cost that no scheme can beat, on the same draws.</summary>
    public double LowerBound { get; internal init; }

    /// <summary>Whether the cost is down at the bound. If not, the scheme may still be optimal.</summary>
    public bool IsProvenOptimal => Simulation.LowerBound.IsMet(Cost.Total, LowerBound);

    /// <summary>The timetable on the base running times.</summary>
    public ImmutableArray<TimetableRow> Timetable { get; internal init; }

    /// <summary>The conflicts that an independent check found in the timetables of all draws.</summary>
    public int Conflicts { get; internal init; }

    /// <summary>The algorithm that ran, or null if a given scheme was only refined, or your own front stage ran.</summary>
    public Algorithm? Algorithm => Options.FrontStage.Custom is null ? Options.Algorithm : null;

    /// <summary>The value of the objective before refinement, summed over the directions.</summary>
    public double FrontStageValue => Parts.Sum(part => part.FrontCost);

    /// <summary>
    /// The value of the objective at the end, summed over the directions. Under the QUBO objective it is an energy.
    /// </summary>
    public double FinalValue => Parts.Sum(part => part.Best.Cost);

    /// <summary>The evaluations of the objective that the front stage made.</summary>
    public long FrontStageEvaluations => Parts.Sum(part => part.FrontEvaluations);

    /// <summary>What refinement did.</summary>
    public RefinementSummary Refinement { get; }

    /// <summary>Whether the search was cancelled, so that this is only the best so far.</summary>
    public bool Interrupted { get; internal init; }

    internal SolveOptions Options { get; }

    internal IReadOnlyList<PartResult> Parts { get; }

    /// <summary>The draws on which <see cref="Cost"/> was measured.</summary>
    internal Fluctuation Fluctuation { get; init; } = new();

    /// <summary>Under the QUBO objective, the energy of the scheme "up" and "down", or for "both". Otherwise empty.</summary>
    internal IReadOnlyList<(string Direction, double Energy)> Energies { get; init; } = [];

    internal double Seconds { get; init; }

    /// <summary>The formulation, or null unless the objective was a QUBO.</summary>
    internal IFormulation? Formulation =>
        Options.Objective == Objective.Qubo ? Options.Formulation ?? Formulations.Create() : null;

    IReadOnlyList<string> IResult.Notes => Refinement.Notes;
}
