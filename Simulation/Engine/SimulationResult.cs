using System.Collections.Immutable;

namespace QuantumRail.Simulation;

/// <summary>What a scheme does when it is run.</summary>
public sealed class SimulationResult : IResult
{
    internal SimulationResult(Scenario scenario, Cost cost, ImmutableArray<TimetableRow> timetable, int conflicts, int draws)
    {
        Scenario = scenario;
        Cost = cost;
        Timetable = timetable;
        Conflicts = conflicts;
        Draws = draws;
    }

    /// <summary>The scenario that the scheme was run on.</summary>
    public Scenario Scenario { get; }

    /// <summary>The cost, as a mean over the draws.</summary>
    public Cost Cost { get; }

    /// <summary>The timetable of the first draw: trains in priority order, each with its sections in travel order.</summary>
    public ImmutableArray<TimetableRow> Timetable { get; }

    /// <summary>
    /// The breaches of the scenario's rules in all draws, as found by a check that is independent of the simulator: two trains
    /// too close on one track, a departure before the train is ready, a short dwell or run, or a fault in a route.
    /// </summary>
    public int Conflicts { get; }

    /// <summary>The number of draws: 1 without fluctuation.</summary>
    public int Draws { get; }
}
