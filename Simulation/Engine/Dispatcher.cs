using System.Runtime.InteropServices;

namespace QuantumRail.Simulation;

/// <summary>
/// The simulator's engine for one set of running times. It allocates nothing once built. It keeps one plan's run as a
/// base, so that a plan which differs in a few positions is simulated from the first of them only.
/// </summary>
/// <remarks>A train waits only for trains of higher priority, so each can be run from origin to destination in turn.</remarks>
internal sealed class Dispatcher
{
    private readonly LineModel model;
    private readonly double[] run;
    private readonly double trackChangeWeight;
    private readonly double platformWeight;
    private readonly double fluctuationCost;
    private readonly TrackClock clock;
    private readonly PlatformLoad platforms;
    private readonly double[] departures;
    private readonly double[] merged;

    // The base run: its departures, and before each position the clock and the cost so far, platforms aside.
    private readonly double[] baseDepartures;
    private readonly double[] baseClocks;
    private readonly double[] baseCosts;

    /// <param name="model">The scenario.</param>
    /// <param name="run">The running time of each leg.</param>
    public Dispatcher(LineModel model, double[] run)
    {
        (this.model, this.run) = (model, run);
        (trackChangeWeight, double fluctuationWeight, platformWeight) = model.Scenario.Weights;
        Deviation = run.Zip(model.Run, (actual, usual) => Math.Abs(actual - usual)).Sum();
        fluctuationCost = fluctuationWeight * Deviation;
        clock = new TrackClock(model);
        platforms = new PlatformLoad(model, run);
        (departures, merged, baseDepartures) = (new double[model.Legs], new double[model.Legs], new double[model.Legs]);
        baseClocks = new double[model.Trains * clock.Times.Length];
        baseCosts = new double[model.Trains + 1];
    }

    /// <summary>Σ |actual − base running time|.</summary>
    public double Deviation { get; }

    /// <summary>The total cost of any plan. The base is left as it is.</summary>
    public double Total(Plan plan) => Total(plan, 0, model.Trains - 1, double.PositiveInfinity);

    /// <summary>
    /// The total cost of a plan that differs from the base only at positions first to last. Once the cost is certain to pass
    /// <paramref name="ceiling"/>, some value above the ceiling is returned instead.
    /// </summary>
    public double Total(Plan plan, int first, int last, double ceiling)
    {
        BaseClock(first).CopyTo(clock.Times);
        double cost = baseCosts[first] + fluctuationCost;
        int position = first;
        for (; position < model.Trains && cost <= ceiling; position++)
        {
            // Departures never get earlier when tracks free up later. So from a clock that is nowhere ahead of the base's, the
            // unchanged trains cost at least what they did, and from an equal clock just that.
            double rest = baseCosts[^1] - baseCosts[position];
            if (position > last && (cost + rest > ceiling ? IsNowhereAhead(position) : IsAsBase(position)))
            {
                cost += rest;
                break;
            }

            cost += Dispatch(plan, plan.Order[position], departures);
        }

        if (cost > ceiling || platformWeight == 0 || !platforms.CanOverflow)
        {
            return cost;
        }

        baseDepartures.CopyTo(merged, 0);
        foreach (int train in plan.Order.AsSpan(first..position))
        {
            for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
            {
                merged[leg] = departures[leg];
            }
        }

        return cost + platformWeight * platforms.Overflow(merged);
    }

    /// <summary>Makes the plan the base. It may differ from the old base at positions first to last.</summary>
    public void Rebase(Plan plan, int first, int last)
    {
        BaseClock(first).CopyTo(clock.Times);
        double cost = baseCosts[first];
        int position = first;
        for (; position < model.Trains && (position <= last || !IsAsBase(position)); position++)
        {
            clock.Times.CopyTo(BaseClock(position));
            baseCosts[position] = cost;
            cost += Dispatch(plan, plan.Order[position], baseDepartures);
        }

        for (double shift = cost - baseCosts[position]; position <= model.Trains; position++)
        {
            baseCosts[position] += shift;
        }
    }

    /// <summary>Runs a plan in full and reports every leg and every part of the cost.</summary>
    public (Cost Cost, TimetableRow[] Timetable) Describe(Plan plan)
    {
        double total = Total(plan);
        var rows = new List<TimetableRow>(model.Legs);
        int changes = 0;
        foreach (int index in plan.Order)
        {
            Train train = model.Scenario.Trains[index];
            double ready = train.Ready;
            for (int step = 0, leg = model.FirstLeg[index]; step < train.Legs; step++, leg++)
            {
                double arrival = departures[leg] + run[leg];
                changes += step > 0 && plan.Tracks[leg] != plan.Tracks[leg - 1] ? 1 : 0;
                rows.Add(new TimetableRow(model.Scenario, train, step, plan.Tracks[leg] + 1, ready, departures[leg], arrival));
                ready = arrival + model.Dwell[leg];
            }
        }

        return (new Cost(total, rows.Sum(row => row.Delay), changes, Deviation, platforms.Overflow(departures)), [.. rows]);
    }

    private Span<double> BaseClock(int position) => baseClocks.AsSpan(position * clock.Times.Length, clock.Times.Length);

    private bool IsAsBase(int position) =>
        MemoryMarshal.AsBytes(BaseClock(position)).SequenceEqual(MemoryMarshal.AsBytes(clock.Times.AsSpan()));

    private bool IsNowhereAhead(int position)
    {
        ReadOnlySpan<double> before = BaseClock(position);
        for (int i = 0; i < before.Length; i++)
        {
            if (clock.Times[i] < before[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Runs one train, and returns the cost of its delay and track changes.</summary>
    private double Dispatch(Plan plan, int train, double[] departureOfLeg)
    {
        (int[] tracks, int[] firstSlot, double[] dwell, TrackClock free) = (plan.Tracks, model.FirstSlot, model.Dwell, clock);
        int leg = model.FirstLeg[train],
            end = model.FirstLeg[train + 1],
            previous = tracks[leg],
            changes = 0;
        double ready = model.Ready[train],
            delay = 0;
        for (; leg < end; leg++)
        {
            int track = tracks[leg],
                slot = firstSlot[leg] + track;
            double departure = free.Departure(slot, ready, run[leg]),
                arrival = departure + run[leg];
            free.Occupy(slot, departure, arrival);
            departureOfLeg[leg] = departure;
            delay += departure - ready;
            changes += track != previous ? 1 : 0;
            (previous, ready) = (track, arrival + dwell[leg]);
        }

        return model.Weight[train] * delay + trackChangeWeight * changes;
    }
}
