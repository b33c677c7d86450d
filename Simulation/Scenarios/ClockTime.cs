using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumRail.Simulation;

/// <summary>Times of day as timetables write them: hours run on past 24, so the small hours count with the day before.</summary>
public static partial class ClockTime
{
    /// <summary>The clock time of one of a scenario's minutes.</summary>
    internal static string Clock(this Scenario scenario, double minutes) => Of(scenario.Start.TotalMinutes + minutes);

    /// <summary>HH:MM, with the seconds if there are any.</summary>
    internal static string Of(double minutesAfterMidnight)
    {
        long seconds = (long)Math.Round(60 * minutesAfterMidnight);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{seconds / 3600:00}:{seconds / 60 % 60:00}{(seconds % 60 == 0 ? "" : $":{seconds % 60:00}")}"
        );
    }

    /// <summary>Reads H:MM or H:MM:SS, or returns null.</summary>
    public static TimeSpan? Parse(string text)
    {
        Match clock = Pattern().Match(text);
        int Part(int group) =>
            clock.Groups[group].Success ? int.Parse(clock.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return clock.Success ? new TimeSpan(Part(1), Part(2), Part(3)) : null;
    }

    [GeneratedRegex(@"^\s*([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9]))?\s*$")]
    private static partial Regex Pattern();
}
