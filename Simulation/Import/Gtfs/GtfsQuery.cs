namespace QuantumRail.Simulation;

/// <summary>The trains to take from a GTFS feed.</summary>
/// <param name="From">The origin: a stop's id, a parent station's id, or a name.</param>
/// <param name="To">The destination, likewise.</param>
/// <param name="Date">The day on which they leave.</param>
public sealed record GtfsQuery(string From, string To, DateOnly Date)
{
    /// <summary>They leave the origin from Start up to but not including End. An End before Start is on the next day. The default is the whole day.</summary>
    public (TimeSpan Start, TimeSpan End) Window
    {
        get;
        init =>
            field = (
                Hours(value.Start, "window"),
                Hours(value.End < value.Start ? value.End + TimeSpan.FromDays(1) : value.End, "window")
            );
    } = (TimeSpan.Zero, TimeSpan.FromDays(1));

    /// <summary>The ids or names of the routes to keep. If empty, every route that runs on rails.</summary>
    public IReadOnlyList<string> Routes { get; init; } = [];

    /// <summary>If set, the origin is blocked until this time, and every train due before it is ready then.</summary>
    public TimeSpan? HoldUntil
    {
        get;
        init => field = value is { } time ? Hours(time, "hold-until") : null;
    }

    /// <summary>The feed's text encoding, if it is not the UTF-8 that the reference asks for.</summary>
    public string? Encoding { get; init; }

    /// <summary>The end of the hold in seconds. In a window that runs past midnight, a time before its start is on the next day.</summary>
    internal double HoldSeconds =>
        HoldUntil is { } hold
            ? (hold < Window.Start && Window.End.TotalDays > 1 ? hold + TimeSpan.FromDays(1) : hold).TotalSeconds
            : 0;

    private static TimeSpan Hours(TimeSpan time, string name) =>
        time is { Ticks: >= 0, TotalHours: < 48 } ? time : throw new InputException($"--{name}: times run from 00:00 to 47:59");
}
