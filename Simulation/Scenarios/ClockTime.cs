using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumRail.Simulation;

/// <summary>Times of day as timetables write them: hours run on past 24, so the small hours count with the day before.</summary>
public static partial class ClockTime
{
    /// <summary>Clock times run to the end of the next day, so this is the first that is not allowed.</summary>
    internal static readonly TimeSpan Limit = TimeSpan.FromHours(48);

    /// <summary>Reads H:MM or H:MM:SS, or returns null.</summary>
    public static TimeSpan? Parse(string text)
    {
        Match clock = Pattern().Match(text);
        if (!clock.Success)
        {
            return null;
        }

        return new TimeSpan(Part(clock, "hours"), Part(clock, "minutes"), Part(clock, "seconds"));
    }

    /// <summary>The clock time of one of a scenario's minutes.</summary>
    internal static string Clock(this Scenario scenario, double minutes) => Of(scenario.Start.TotalMinutes + minutes);

    /// <summary>HH:MM, with the seconds if there are any.</summary>
    internal static string Of(double minutesAfterMidnight)
    {
        long total = (long)Math.Round(minutesAfterMidnight * TimeSpan.SecondsPerMinute);
        long hours = total / TimeSpan.SecondsPerHour;
        long minutes = total % TimeSpan.SecondsPerHour / TimeSpan.SecondsPerMinute;
        long seconds = total % TimeSpan.SecondsPerMinute;
        string clock = $"{TwoDigits(hours)}:{TwoDigits(minutes)}";
        return seconds == 0 ? clock : $"{clock}:{TwoDigits(seconds)}";
    }

    private static string TwoDigits(long number) => number.ToString("00", CultureInfo.InvariantCulture);

    private static int Part(Match clock, string name)
    {
        Group part = clock.Groups[name];
        return part.Success ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(@"^\s*(?<hours>[0-9]{1,3}):(?<minutes>[0-5][0-9])(?::(?<seconds>[0-5][0-9]))?\s*$")]
    private static partial Regex Pattern();
}
