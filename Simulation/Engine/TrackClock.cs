using System.Runtime.CompilerServices;

namespace QuantumRail.Simulation;

/// <summary>
/// When each track is next free. This is the whole state that one train leaves to those of lower priority, and the only
/// place that knows the departure rule (Eq. 18 and 19, and the headway).
/// </summary>
internal readonly struct TrackClock
{
    private readonly int slots;
    private readonly bool hasHeadway;
    private readonly double headway;

    public TrackClock(LineModel model)
    {
        slots = model.Slots;
        hasHeadway = model.Scenario.Headway.HasValue;
        headway = model.Scenario.Headway ?? 0;
        Times = new double[hasHeadway ? 2 * slots : slots];
    }

    /// <summary>
    /// The earliest next departure for each slot. With a headway, the earliest next arrival for each slot follows. Both are 0
    /// until a train has used the slot.
    /// </summary>
    public double[] Times { get; }

    /// <summary>The earliest time at which a train that is ready, and needs <paramref name="run"/> minutes, may enter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Departure(int slot, double ready, double run)
    {
        double departure = double.MaxNative(ready, Times[slot]);
        return hasHeadway ? double.MaxNative(departure, Times[slots + slot] - run) : departure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Occupy(int slot, double departure, double arrival)
    {
        if (hasHeadway)
        {
            Times[slot] = departure + headway;
            Times[slots + slot] = arrival + headway;
        }
        else
        {
            Times[slot] = arrival;
        }
    }
}
