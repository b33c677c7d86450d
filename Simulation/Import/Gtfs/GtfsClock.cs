using NodaTime;
using NodaTime.TimeZones;

namespace QuantumRail.Simulation;

/// <summary>
/// Puts a feed's times and a query's on one scale: the seconds since the window began. A query's times are what the clocks show.
/// A feed's count from noon minus twelve hours, which is not midnight on the days when the clocks change.
/// </summary>
internal sealed class GtfsClock
{
    /// <summary>A feed's times may have up to 999 hours, so a trip of this many days before can leave in the window.</summary>
    private const int EarliestDay = -42;

    /// <summary>The window may run to the end of the next day, and a train that leaves then may go on as a later trip.</summary>
    private const int LatestDay = 2;

    private static readonly Duration HalfADay = Duration.FromHours(12);

    /// <summary>A time that the clocks show twice is the first of the two. One that they skip is the moment they jump.</summary>
    private static readonly ZoneLocalMappingResolver FirstMoment = Resolvers.CreateMappingResolver(
        Resolvers.ReturnEarlier,
        Resolvers.ReturnStartOfIntervalAfter
    );

    private readonly DateTimeZone zone;
    private readonly LocalDate date;
    private readonly Instant windowStart;
    private readonly double windowEnd;
    private readonly double holdEnd;

    public GtfsClock(DateTimeZone zone, GtfsQuery query)
    {
        if (query.Date.DayNumber + LatestDay >= DateOnly.MaxValue.DayNumber)
        {
            throw new InputException($"`Date`: {GtfsCalendar.Text(query.Date)} is too near the end of the calendar");
        }

        this.zone = zone;
        date = LocalDate.FromDateOnly(query.Date);
        windowStart = WhenClocksShow(date, query.Window.Start);
        windowEnd = Seconds(WhenClocksShow(date, query.Window.End));
        holdEnd = Seconds(WhenClocksShow(date, query.HoldEnd()));
        for (int day = EarliestDay; day <= LatestDay; day++)
        {
            Instant noon = WhenClocksShow(date.PlusDays(day), HalfADay.ToTimeSpan());
            DayStarts[day] = Seconds(noon - HalfADay);
        }
    }

    /// <summary>When each service day around the window starts. Days count from the query's date.</summary>
    public OrderedDictionary<int, double> DayStarts { get; } = [];

    public bool IsInWindow(double departure) => departure >= 0 && departure < windowEnd;

    /// <summary>Whether some of a span of a service day's times lies in the window.</summary>
    public bool MeetsWindow(int day, (double First, double Last) times) =>
        DayStarts[day] + times.Last >= 0 && DayStarts[day] + times.First < windowEnd;

    /// <summary>When a train is due and its origin is no longer blocked.</summary>
    public double ReadyTime(double departure) => Math.Max(departure, holdEnd);

    /// <summary>What the clocks show at a time, counted on from the midnight that starts the query's date.</summary>
    public TimeSpan ClockAt(double time)
    {
        LocalDateTime shown = At(time).InZone(zone).LocalDateTime;
        return Period.Between(date.AtMidnight(), shown, PeriodUnits.Ticks).ToDuration().ToTimeSpan();
    }

    /// <summary>Whether the clocks are put forward or back between the start of the window and a time.</summary>
    public bool ChangesBy(double time) => zone.GetUtcOffset(At(time)) != zone.GetUtcOffset(windowStart);

    private Instant At(double time) => windowStart + Duration.FromSeconds(time);

    private double Seconds(Instant moment) => (moment - windowStart).TotalSeconds;

    private Instant WhenClocksShow(LocalDate day, TimeSpan time) =>
        zone.ResolveLocal(day.AtMidnight().PlusTicks(time.Ticks), FirstMoment).ToInstant();
}
