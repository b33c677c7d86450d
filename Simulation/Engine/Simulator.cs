using System.Collections.Immutable;

namespace QuantumRail.Simulation;

/// <summary>Turns a scheme into a timetable and its cost.</summary>
public static class Simulator
{
    /// <summary>Simulates a scheme, on the base running times unless <paramref name="fluctuation"/> is given.</summary>
    /// <exception cref="InputException">The scheme does not fit the scenario.</exception>
    public static SimulationResult Run(
        Scenario scenario,
        Scheme scheme,
        Fluctuation? fluctuation = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(scheme);
        fluctuation ??= new Fluctuation();
        var model = new LineModel(scenario);
        var plan = Plan.Of(model, scheme);
        var costs = new List<Cost>();
        TimetableRow[]? first = null;
        int conflicts = 0;
        for (int draw = 0; draw < fluctuation.DistinctDraws; draw++)
        {
            cancellation.ThrowIfCancellationRequested();
            (Cost cost, TimetableRow[] timetable) = new Dispatcher(model, fluctuation.RunningTimes(model, draw)).Describe(plan);
            costs.Add(cost);
            conflicts += ConflictCheck.Count(timetable, scenario.Headway);
            first ??= timetable;
        }

        return new SimulationResult(Cost.Mean(costs), [.. first!], conflicts, costs.Count);
    }
}

/// <summary>What a scheme does when it is run.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Cost cost, ImmutableArray<TimetableRow> timetable, int conflicts, int draws) =>
        (Cost, Timetable, Conflicts, Draws) = (cost, timetable, conflicts, draws);

    /// <summary>The cost, as a mean over the draws.</summary>
    public Cost Cost { get; }

    /// <summary>The timetable of the first draw: trains in priority order, each with its sections in travel order.</summary>
    public ImmutableArray<TimetableRow> Timetable { get; }

    /// <summary>Pairs of trains too close on one track, over all draws, as found by a check that sees only the timetable.</summary>
    public int Conflicts { get; }

    /// <summary>The number of draws: 1 without fluctuation.</summary>
    public int Draws { get; }
}
