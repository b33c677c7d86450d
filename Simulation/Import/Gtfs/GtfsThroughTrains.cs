namespace QuantumRail.Simulation;

/// <summary>
/// Finds the trains that a feed gives as several trips, as where the number or the route changes on the way, and makes one trip
/// of each. A vehicle's next trip is more often its way back, which is no through train.
/// </summary>
/// <param name="successors">What a vehicle runs next.</param>
/// <param name="stations">Which calls are at one station.</param>
/// <param name="origin">The ids of the origin's stops.</param>
/// <param name="destination">The ids of the destination's stops.</param>
internal sealed class GtfsThroughTrains(
    GtfsSuccessors successors,
    GtfsStations stations,
    HashSet<string> origin,
    HashSet<string> destination
)
{
    /// <summary>Bounds the search for one train, where trains divide again and again.</summary>
    private const int MostTripsTried = 100;

    /// <summary>A trip for each through train on each day, from its last call at the origin to the destination.</summary>
    /// <param name="trips">The trips that may leave the origin in the window.</param>
    public List<GtfsTrip> Find(List<GtfsTrip> trips)
    {
        List<GtfsTrip> starts = trips.FindAll(trip => successors.CanLink(trip) && EndsOnTheWay(trip));
        successors.ReadFor(starts);
        return [.. starts.SelectMany(trip => trip.Days.SelectMany(day => TrainsFrom(successors.RunOf(trip, day))))];
    }

    private bool EndsOnTheWay(GtfsTrip trip) => FromOrigin(trip) is [_, _, ..] calls && !calls.Any(IsAtDestination);

    private bool IsAtOrigin(GtfsCall call) => origin.Contains(call.Stop) && !call.OnlyPasses;

    private bool IsAtDestination(GtfsCall call) => destination.Contains(call.Stop) && !call.OnlyPasses;

    /// <summary>The calls from the last one at the origin on. If that has no times, from the one before it that has.</summary>
    private GtfsCall[] FromOrigin(GtfsTrip trip)
    {
        GtfsCall[] calls = trip.CallsInTravelOrder();
        int start = Array.FindLastIndex(calls, IsAtOrigin);
        return start < 0 ? [] : calls[Array.FindLastIndex(calls, start, call => call.Times is not null)..];
    }

    private List<GtfsTrip> TrainsFrom(GtfsRun first)
    {
        var trains = new List<GtfsTrip>();
        var unfinished = new Queue<Chain>([new Chain(first, FromOrigin(first.Trip), LaterTrips: [])]);
        for (int tried = 0; tried < MostTripsTried && unfinished.Count > 0; tried++)
        {
            Chain chain = unfinished.Dequeue();
            foreach (GtfsRun next in successors.Of(chain.Last))
            {
                GtfsCall[] onward = UpToDestination(next.Calls);
                if (onward.Any(IsAtOrigin) || TurnsBack(chain, next))
                {
                    continue;
                }

                GtfsCall[] calls = Joined(chain.Calls, onward, next.DayStart - first.DayStart);
                var longer = new Chain(next, calls, [.. chain.LaterTrips, next.Trip.Id]);
                if (onward.Any(IsAtDestination))
                {
                    trains.Add(first.Trip with { Calls = [.. calls], Days = [first.Day], LaterTrips = longer.LaterTrips });
                }
                else
                {
                    unfinished.Enqueue(longer);
                }
            }
        }

        return trains;
    }

    /// <summary>The calls up to the first at the destination and a time for it, or all if none is there.</summary>
    private GtfsCall[] UpToDestination(GtfsCall[] calls)
    {
        int end = Array.FindIndex(calls, IsAtDestination);
        return end < 0 ? calls : calls[..(Array.FindIndex(calls, end, call => call.Times is not null) + 1)];
    }

    /// <summary>Whether the next trip returns to where the train has been. A circle's next round does not.</summary>
    private bool TurnsBack(Chain chain, GtfsRun next)
    {
        GtfsCall[] last = chain.Last.Calls;
        bool isCircle = stations.Of(last[0]) == stations.Of(last[^1]);
        IEnumerable<GtfsCall> behind = isCircle ? chain.Calls : [.. chain.Calls, .. last];
        IEnumerable<GtfsCall> ahead = isCircle ? UpToDestination(next.Calls) : next.Calls;
        IEnumerable<GtfsStop> again = behind.Select(stations.Of).Intersect(ahead.Select(stations.Of));
        return again.Any(station => station != stations.Of(last[^1]) && station != stations.Of(next.Calls[0]));
    }

    /// <summary>The calls of both, on the times and distances of the first. Where they meet is one stay.</summary>
    private GtfsCall[] Joined(GtfsCall[] before, GtfsCall[] after, double shift)
    {
        GtfsCall Moved(GtfsCall call) =>
            call with
            {
                Times = call.Times is { } times ? new GtfsTimes(times.Arrival + shift, times.Departure + shift) : null,
                Distance = call.Distance - after[0].Distance + before[^1].Distance,
            };

        GtfsCall[] moved = Array.ConvertAll(after, Moved);
        bool isOneStay = stations.AreAtOnePlace(before[^1], after[0]) && !IsAtDestination(after[0]);
        GtfsCall[] all = isOneStay ? [.. before[..^1], before[^1].Through(moved[0]), .. moved[1..]] : [.. before, .. moved];
        return [.. all.Select((call, index) => call with { Sequence = index })];
    }

    /// <summary>A train so far: its latest trip, its calls, and the ids of the trips after its first.</summary>
    private sealed record Chain(GtfsRun Last, GtfsCall[] Calls, string[] LaterTrips);
}
