using System.Globalization;

namespace QuantumRail.Simulation;

/// <summary>
/// Which services run on some days around a date, from <c>calendar.txt</c> and the exceptions in <c>calendar_dates.txt</c>.
/// Days are counted from that date, so −1 is the day before.
/// </summary>
internal sealed class GtfsCalendar
{
    private const string WeeklyTable = "calendar.txt";
    private const string ExceptionsTable = "calendar_dates.txt";

    // The values of exception_type.
    private const int ServiceAdded = 1;
    private const int ServiceRemoved = 2;

    private readonly DateOnly date;
    private readonly int[] days;
    private readonly HashSet<(string Service, int Day)> running = [];
    private readonly HashSet<string> services = [];
    private DateOnly firstDate = DateOnly.MaxValue;
    private DateOnly lastDate = DateOnly.MinValue;

    public GtfsCalendar(GtfsFeed feed, DateOnly date, int[] days)
    {
        this.date = date;
        this.days = days;
        if (!feed.Has(WeeklyTable) && !feed.Has(ExceptionsTable))
        {
            throw feed.Error($"there is neither {WeeklyTable} nor {ExceptionsTable}, so no trip has a date");
        }

        if (feed.Has(WeeklyTable))
        {
            ReadWeeklyServices(feed);
        }

        if (feed.Has(ExceptionsTable))
        {
            ReadExceptions(feed);
        }
    }

    public bool HasServiceOnTheDate => running.Any(service => service.Day == 0);

    public static string Text(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>Whether either table names a service.</summary>
    public bool Has(string service) => services.Contains(service);

    /// <summary>Those of the days on which a service runs.</summary>
    public IEnumerable<int> DaysOf(string service) => days.Where(day => running.Contains((service, day)));

    /// <summary>A sentence that gives the dates which the feed covers.</summary>
    public string DescribeDates() =>
        firstDate > lastDate ? "The feed has no dates." : $"The feed's dates run from {Text(firstDate)} to {Text(lastDate)}.";

    private void ReadWeeklyServices(GtfsFeed feed)
    {
        using GtfsTable table = feed.Open(WeeklyTable);
        GtfsColumn service = table.Required("service_id");
        GtfsColumn startDate = table.Required("start_date");
        GtfsColumn endDate = table.Required("end_date");
        var weekdays = Enum.GetValues<DayOfWeek>().ToDictionary(day => day, day => table.Required(Names<DayOfWeek>.Of(day)));
        while (table.ReadRow())
        {
            string id = service.Text();
            services.Add(id);
            DateOnly start = startDate.Date();
            DateOnly end = endDate.Date();
            ExtendDates(start, end);
            foreach (int day in days)
            {
                bool isInPeriod = day >= DayOf(start) && day <= DayOf(end);
                if (isInPeriod && weekdays[WeekdayOf(day)].Integer() == 1)
                {
                    running.Add((id, day));
                }
            }
        }
    }

    private void ReadExceptions(GtfsFeed feed)
    {
        using GtfsTable table = feed.Open(ExceptionsTable);
        GtfsColumn service = table.Required("service_id");
        GtfsColumn exceptionDate = table.Required("date");
        GtfsColumn exceptionType = table.Required("exception_type");
        while (table.ReadRow())
        {
            services.Add(service.Text());
            DateOnly when = exceptionDate.Date();
            int day = DayOf(when);
            switch (exceptionType.OptionalInteger())
            {
                case ServiceAdded:
                    ExtendDates(when, when);
                    if (days.Contains(day))
                    {
                        running.Add((service.Text(), day));
                    }

                    break;
                case ServiceRemoved:
                    running.Remove((service.Text(), day));
                    break;
                default:
                    throw exceptionType.Expected("1 or 2");
            }
        }
    }

    private int DayOf(DateOnly other) => other.DayNumber - date.DayNumber;

    private DayOfWeek WeekdayOf(int day) => (DayOfWeek)(((int)date.DayOfWeek + day % 7 + 7) % 7);

    private void ExtendDates(DateOnly first, DateOnly last)
    {
        if (first < firstDate)
        {
            firstDate = first;
        }

        if (last > lastDate)
        {
            lastDate = last;
        }
    }
}
