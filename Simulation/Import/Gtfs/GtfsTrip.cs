namespace QuantumRail.Simulation;

/// <summary>A row of <c>trips.txt</c>, with its rows of the other tables. Times are seconds into the service day.</summary>
internal sealed record GtfsTrip(string Id, string ShortName, string Route, string Service)
{
    /// <summary>The calls, in the order of the file.</summary>
    public List<GtfsCall> Calls { get; init; } = [];

    /// <summary>If there are any, the trip is repeated, and the times of its calls are only a pattern.</summary>
    public required IReadOnlyList<GtfsFrequency> Frequencies { get; init; }

    /// <summary>The service days on which it runs and may be under way in the window, counted from the query's date.</summary>
    public IReadOnlyList<int> Days { get; set; } = [];

    /// <summary>For a through train, the ids of the trips as which it goes on.</summary>
    public IReadOnlyList<string> LaterTrips { get; init; } = [];

    /// <summary>Whether some of its rows give a span of time or an area, in which it runs on demand.</summary>
    public bool HasFlexibleService { get; set; }

    /// <summary>What a note calls it.</summary>
    public string Label => ShortName == "" ? Id : ShortName;

    /// <summary>The earliest and the latest of its times, repeats included. Without times, the whole day.</summary>
    public (double First, double Last) TimeSpanned()
    {
        double[] times = [.. Calls.Select(call => call.Times?.Departure).OfType<double>()];
        if (times.Length == 0)
        {
            return (0, TimeSpan.SecondsPerDay - 1);
        }

        return Frequencies.Count == 0
            ? (times.Min(), times.Max())
            : (Frequencies.Min(period => period.Start), Frequencies.Max(period => period.End) + times.Max() - times.Min());
    }

    /// <summary>The calls by <c>stop_sequence</c>. A row that stands twice, under one number or two, counts once.</summary>
    public GtfsCall[] CallsInTravelOrder()
    {
        var ordered = new List<GtfsCall>();
        foreach (GtfsCall call in Calls.OrderBy(call => call.Sequence))
        {
            bool isRepeat = ordered is [.., GtfsCall previous] && previous.Stop == call.Stop && previous.Times == call.Times;
            if (!isRepeat)
            {
                ordered.Add(call);
            }
        }

        // Distances count from the first stop, where some feeds leave the 0 out.
        if (ordered is [{ Distance: null } first, ..])
        {
            ordered[0] = first with { Distance = 0 };
        }

        return [.. ordered];
    }
}

/// <summary>A row of <c>stop_times.txt</c>: a trip's call at a stop, or its passing of one.</summary>
/// <param name="Sequence">A number that rises along the trip.</param>
/// <param name="Stop">The stop's id.</param>
/// <param name="Times">Null where the feed leaves both blank.</param>
/// <param name="OnlyPasses">Whether nobody may get on or off.</param>
/// <param name="Distance">How far along the track it is, in the feed's own unit, or null.</param>
/// <param name="Place">The file and line, for errors.</param>
internal sealed record GtfsCall(long Sequence, string Stop, GtfsTimes? Times, bool OnlyPasses, double? Distance, string Place)
{
    /// <summary>Whether a row has 1, which means none, for both <c>pickup_type</c> and <c>drop_off_type</c>.</summary>
    public static bool IsPassing(GtfsColumn pickup, GtfsColumn dropOff) =>
        pickup.OptionalNumber() == 1 && dropOff.OptionalNumber() == 1;

    /// <summary>This call and the next, at the same station, as one stay.</summary>
    public GtfsCall Through(GtfsCall next)
    {
        if (Times is null || next.Times is null)
        {
            return this with { Times = Times ?? next.Times };
        }

        return this with { Times = new GtfsTimes(Times.Arrival, next.Times.Departure) };
    }

    public InputException Error(string cause) => new($"{Place}: {cause}");
}

internal sealed record GtfsTimes(double Arrival, double Departure);

/// <summary>A row of <c>frequencies.txt</c>: a trip leaves at every headway from Start up to but not including End.</summary>
internal sealed record GtfsFrequency(double Start, double End, long Headway)
{
    /// <summary>A period that would last longer than this across midnight more likely has its two times mixed up.</summary>
    private const double LongestNight = 12 * TimeSpan.SecondsPerHour;

    /// <summary>Some feeds end the last period at 00:00:00 or 01:00:00, where the reference wants 24:00:00 or 25:00:00.</summary>
    public GtfsFrequency OverMidnight()
    {
        double nextDay = End + TimeSpan.SecondsPerDay;
        bool wraps = End == 0 || (End < Start && nextDay - Start <= LongestNight);
        return wraps ? this with { End = nextDay } : this;
    }

    public IEnumerable<double> Departures()
    {
        for (double departure = Start; departure < End; departure += Headway)
        {
            yield return departure;
        }
    }
}
