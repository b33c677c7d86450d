using System.Globalization;

namespace QuantumRail.Simulation;

/// <summary>Which services run on the days around a date, from <c>calendar.txt</c> and the exceptions in <c>calendar_dates.txt</c>.</summary>
internal sealed class GtfsCalendar
{
    /// <summary>Service days, counted from the date, whose trips can leave in a window: times run past 24:00, and so may the window.</summary>
    public static readonly int[] Days = [-2, -1, 0, 1];

    private readonly HashSet<(string Service, int Day)> running = [];
    private (DateOnly First, DateOnly Last) span = (DateOnly.MaxValue, DateOnly.MinValue);

    public GtfsCalendar(GtfsFeed feed, DateOnly date)
    {
        if (!feed.Has("calendar.txt") && !feed.Has("calendar_dates.txt"))
        {
            throw new InputException($"{feed.Path}: there is neither calendar.txt nor calendar_dates.txt, so no trip has a date");
        }

        string[] week = [.. Enum.GetNames<DayOfWeek>().Select(day => day.ToLowerInvariant())];
        foreach (
            GtfsRow row in feed.Has("calendar.txt")
                ? feed.Rows("calendar.txt", ["service_id", "start_date", "end_date", .. week])
                : []
        )
        {
            Cover(row.Date(1), row.Date(2));
            running.UnionWith(
                Days.Where(day => row.Date(1).DayNumber <= date.DayNumber + day && date.DayNumber + day <= row.Date(2).DayNumber)
                    .Where(day => row.Whole(3 + ((int)date.DayOfWeek + day + 7) % 7) == 1)
                    .Select(day => (row.Text(0), day))
            );
        }

        foreach (
            GtfsRow row in feed.Has("calendar_dates.txt")
                ? feed.Rows("calendar_dates.txt", "service_id", "date", "exception_type")
                : []
        )
        {
            (DateOnly when, bool added) = (row.Date(1), row.Is(2, 1) || (row.Is(2, 2) ? false : throw row.Bad(2, "1 or 2")));
            if (added)
            {
                Cover(when, when);
            }

            if (when.DayNumber - date.DayNumber is var day && Days.Contains(day))
            {
                _ = added ? running.Add((row.Text(0), day)) : running.Remove((row.Text(0), day));
            }
        }
    }

    public bool HasServiceOnTheDate => running.Any(service => service.Day == 0);

    public string Dates =>
        span.First > span.Last ? "The feed has no dates." : $"The feed's dates run from {Text(span.First)} to {Text(span.Last)}.";

    public static string Text(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public bool Runs(string service, int day) => running.Contains((service, day));

    private void Cover(DateOnly first, DateOnly last) =>
        span = (first < span.First ? first : span.First, last > span.Last ? last : span.Last);
}
