namespace QuantumRail.Simulation;

/// <summary>The trains to take from a GTFS feed.</summary>
/// <param name="From">The origin: a stop's id, a parent station's id, or a name.</param>
/// <param name="To">The destination, likewise.</param>
/// <param name="Date">The day on which they leave.</param>
public sealed record GtfsQuery(string From, string To, DateOnly Date)
{
    private static readonly TimeSpan OneDay = TimeSpan.FromDays(1);

    /// <summary>
    /// They leave the origin from Start up to but not including End. An End before Start is on the next day. The default is the
    /// whole day.
    /// </summary>
    public (TimeSpan Start, TimeSpan End) Window
    {
        get;
        init
        {
            TimeSpan end = value.End < value.Start ? value.End + OneDay : value.End;
            RequireClockTime(value.Start, nameof(Window));
            RequireClockTime(end, nameof(Window));
            field = (value.Start, end);
        }
    } = (TimeSpan.Zero, OneDay);

    /// <summary>The ids or names of the routes to keep. If empty, every route that runs on rails.</summary>
    public IReadOnlyList<string> Routes { get; init; } = [];

    /// <summary>If set, the origin is blocked until this time, and every train due before it is ready then.</summary>
    public TimeSpan? HoldUntil
    {
        get;
        init
        {
            RequireClockTime(value, nameof(HoldUntil));
            field = value;
        }
    }

    /// <summary>The feed's text encoding, if it is not the UTF-8 that the reference asks for.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether a train leaves in the window, given its seconds after the midnight that starts the date.</summary>
    internal bool IsInWindow(double departure) => departure >= Window.Start.TotalSeconds && departure < Window.End.TotalSeconds;

    /// <summary>The seconds from the start of the window until a train is due and the origin is no longer blocked.</summary>
    internal double SecondsUntilReady(double departure) =>
        Math.Max(departure, HoldEnd().TotalSeconds) - Window.Start.TotalSeconds;

    private static void RequireClockTime(TimeSpan? time, string option)
    {
        if (time < TimeSpan.Zero || time >= ClockTime.Limit)
        {
            throw new InputException($"`{option}`: times run from 00:00 to 47:59");
        }
    }

    private TimeSpan HoldEnd()
    {
        if (HoldUntil is not { } hold)
        {
            return TimeSpan.Zero;
        }

        // In a window that runs past midnight, a time before its start is on the next day.
        bool isOnNextDay = Window.End > OneDay && hold < Window.Start;
        return isOnNextDay ? hold + OneDay : hold;
    }
}
