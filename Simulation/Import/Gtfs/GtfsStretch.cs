namespace QuantumRail.Simulation;

/// <summary>The part of a trip from a call at the origin to the next call at the destination.</summary>
internal sealed class GtfsStretch
{
    private readonly GtfsCall[] calls;
    private readonly int first;
    private readonly int last;

    /// <summary>The indices of all the trip's calls that have times.</summary>
    private readonly int[] timed;

    private GtfsStretch(GtfsCall[] calls, int first, int last)
    {
        this.calls = calls;
        this.first = first;
        this.last = last;
        timed = [.. Enumerable.Range(0, calls.Length).Where(index => calls[index].Times is not null)];
    }

    /// <summary>Each stretch of a trip's calls, which are in travel order. A loop may have several.</summary>
    public static IEnumerable<GtfsStretch> FindAll(GtfsCall[] calls, HashSet<string> origin, HashSet<string> destination)
    {
        int? start = null;
        foreach ((int index, GtfsCall call) in calls.Index())
        {
            if (call.OnlyPasses)
            {
                continue;
            }

            if (origin.Contains(call.Stop))
            {
                start = index;
            }
            else if (start is not null && destination.Contains(call.Stop))
            {
                yield return new GtfsStretch(calls, start.Value, index);
                start = null;
            }
        }
    }

    /// <summary>What is wrong with the times that this stretch needs, or null. The trip's other times do not matter.</summary>
    public InputException? FindFault()
    {
        const string EndsNeedTimes = "the first and last stop of a trip need times";
        if (timed.Length == 0 || timed[0] > first)
        {
            return calls[0].Error(EndsNeedTimes);
        }

        if (timed[^1] < last)
        {
            return calls[^1].Error(EndsNeedTimes);
        }

        double previousDeparture = double.NegativeInfinity;
        foreach (GtfsCall call in calls[TimedAtOrBefore(first)..(TimedAtOrAfter(last) + 1)])
        {
            if (call.Times is not { } times)
            {
                continue;
            }

            if (times.Arrival < previousDeparture || times.Departure < times.Arrival)
            {
                return call.Error("the trip's times run backwards here. After midnight they go on as 24:00:00 and more.");
            }

            previousDeparture = times.Departure;
        }

        return null;
    }

    /// <summary>
    /// The calls of a stretch without a fault. Both ends have times. Blanks between them are left for the line's geometry.
    /// </summary>
    public GtfsCall[] Calls() => [WithTimes(first), .. calls[(first + 1)..last], WithTimes(last)];

    /// <summary>A call with any blank times interpolated, as if the stops between two timed ones were evenly spaced.</summary>
    private GtfsCall WithTimes(int index)
    {
        if (calls[index].Times is not null)
        {
            return calls[index];
        }

        int before = TimedAtOrBefore(index);
        int after = TimedAtOrAfter(index);
        double share = (double)(index - before) / (after - before);
        double time = Math.Round(double.Lerp(calls[before].Times!.Departure, calls[after].Times!.Arrival, share));
        return calls[index] with { Times = new GtfsTimes(time, time) };
    }

    private int TimedAtOrBefore(int index) => timed.Last(other => other <= index);

    private int TimedAtOrAfter(int index) => timed.First(other => other >= index);
}
