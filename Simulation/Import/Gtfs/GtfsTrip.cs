namespace QuantumRail.Simulation;

/// <summary>A row of <c>trips.txt</c>, with its rows of the other tables. Times are seconds into the service day.</summary>
internal sealed record GtfsTrip(string Id, string ShortName, string Route, string Service)
{
    /// <summary>The calls, in the order of the file.</summary>
    public List<GtfsCall> Calls { get; } = [];

    /// <summary>If there are any, the trip is repeated, and the times of its calls are only a pattern.</summary>
    public required IReadOnlyList<GtfsFrequency> Frequencies { get; init; }
}

/// <summary>A row of <c>stop_times.txt</c>: a trip's call at a stop, or its passing of one.</summary>
/// <param name="Sequence">A number that rises along the trip.</param>
/// <param name="Stop">The stop's id.</param>
/// <param name="Times">Null where the feed leaves both blank.</param>
/// <param name="OnlyPasses">Whether nobody may get on or off.</param>
/// <param name="Place">The file and line, for errors.</param>
internal sealed record GtfsCall(long Sequence, string Stop, GtfsTimes? Times, bool OnlyPasses, string Place)
{
    public InputException Error(string cause) => new($"{Place}: {cause}");
}

internal sealed record GtfsTimes(double Arrival, double Departure);

/// <summary>A row of <c>frequencies.txt</c>: a trip leaves at every headway from Start up to but not including End.</summary>
internal sealed record GtfsFrequency(double Start, double End, long Headway)
{
    public IEnumerable<double> Departures()
    {
        for (double departure = Start; departure < End; departure += Headway)
        {
            yield return departure;
        }
    }
}
