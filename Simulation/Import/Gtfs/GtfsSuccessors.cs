namespace QuantumRail.Simulation;

/// <summary>A trip on one service day.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Calls">Its calls in travel order. The first and the last have times.</param>
/// <param name="Day">Counted from the query's date.</param>
/// <param name="DayStart">When that day starts on the <see cref="GtfsClock"/>.</param>
internal sealed record GtfsRun(GtfsTrip Trip, GtfsCall[] Calls, int Day, double DayStart)
{
    public double Departure => DayStart + Calls[0].Times!.Departure;

    public double Arrival => DayStart + Calls[^1].Times!.Arrival;
}

/// <summary>Finds the trips as which a train goes on, with its passengers, where one trip ends.</summary>
internal sealed class GtfsSuccessors(
    GtfsFeed feed,
    GtfsTripReader reader,
    GtfsCalendar calendar,
    GtfsClock clock,
    GtfsStops stops,
    GtfsStations stations
)
{
    /// <summary>After a longer wait than this, the next trip of a block is a train of its own.</summary>
    private const double LongestWaitInBlock = TimeSpan.SecondsPerHour;

    /// <summary>A link says that the train goes on. This only keeps it from going on as the next day's trip.</summary>
    private const double LongestLinkedWait = 12 * TimeSpan.SecondsPerHour;

    private readonly Lazy<GtfsLinks> links = new(() => new GtfsLinks(feed));
    private readonly Dictionary<string, GtfsRun[]> runsOfTrip = [];

    /// <summary>The routes on which a train may go on.</summary>
    public required HashSet<string> Routes { get; init; }

    /// <summary>A repeated trip has no times of its own, and one with a fault at an end cannot be placed.</summary>
    public bool CanLink(GtfsTrip trip) =>
        !reader.IsRepeated(trip.Id)
        && trip.CallsInTravelOrder() is [{ Times: not null }, .., { Times: not null }]
        && trip.Calls.TrueForAll(call => stops.Has(call.Stop));

    /// <summary>Reads all that may follow some trips.</summary>
    public void ReadFor(List<GtfsTrip> trips)
    {
        HashSet<string> ids = trips.Count == 0 ? [] : links.Value.Reachable(trips.Select(trip => trip.Id));
        List<GtfsTrip> later = ids.Count == 0 ? [] : reader.ReadWithCalls(ids).Trips;
        foreach (GtfsTrip trip in later.Where(CanLink))
        {
            GtfsCall[] calls = trip.CallsInTravelOrder();
            GtfsRun On(int day) => new(trip, calls, day, clock.DayStarts[day]);
            runsOfTrip[trip.Id] = [.. calendar.DaysOf(trip.Service).Select(On)];
        }
    }

    public GtfsRun RunOf(GtfsTrip trip, int day) => new(trip, trip.CallsInTravelOrder(), day, clock.DayStarts[day]);

    /// <summary>A train that divides has several. As the reference says, a link comes before the block.</summary>
    public List<GtfsRun> Of(GtfsRun run)
    {
        bool Follows(GtfsRun next) => next.Departure >= run.Arrival && next.Departure <= run.Arrival + LongestLinkedWait;
        List<GtfsRun> linked = [.. RunsOf(links.Value.InSeatAfter(run.Trip.Id)).Where(Follows)];
        List<GtfsRun> next = linked.Count == 0 && NextInBlock(run) is { } inBlock ? [inBlock] : linked;
        return next.FindAll(later => Routes.Contains(later.Trip.Route));
    }

    private IEnumerable<GtfsRun> RunsOf(IEnumerable<string> trips) =>
        trips.SelectMany(trip => runsOfTrip.GetValueOrDefault(trip, []));

    /// <summary>
    /// The vehicle's next trip, if that soon goes on from the same place, and not back. If the two overlap in time, the
    /// block is not one vehicle's, and tells nothing.
    /// </summary>
    private GtfsRun? NextInBlock(GtfsRun run)
    {
        IEnumerable<GtfsRun> others = RunsOf(links.Value.BlockOf(run.Trip.Id).Except([run.Trip.Id]));
        if (others.Where(other => other.Departure >= run.Departure).MinBy(other => other.Departure) is not { } next)
        {
            return null;
        }

        bool goesOn = next.Departure - run.Arrival is >= 0 and <= LongestWaitInBlock
            && stations.AreAtOnePlace(run.Calls[^1], next.Calls[0])
            && !links.Value.MustAlightBetween(run.Trip.Id, next.Trip.Id);
        return goesOn && !Reverses(run.Calls[^2], run.Calls[^1], next.Calls[1]) ? next : null;
    }

    /// <summary>Whether the way turns by more than about 150 degrees, which shows a return even among other stops.</summary>
    private bool Reverses(GtfsCall before, GtfsCall turn, GtfsCall after)
    {
        const double CosineOfSharpAngle = 0.87;
        if (stations.PositionOf(before) is not { } from
            || stations.PositionOf(turn) is not { } corner
            || stations.PositionOf(after) is not { } to)
        {
            return false;
        }

        // The law of cosines.
        double inward = corner.DegreesTo(from);
        double outward = corner.DegreesTo(to);
        double across = from.DegreesTo(to);
        double cosine = (inward * inward + outward * outward - across * across) / (2 * inward * outward);
        return double.IsFinite(cosine) && cosine > CosineOfSharpAngle;
    }
}
