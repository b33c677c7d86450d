using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>
/// Shortens a timetable that is too large to draw. Every train stays, with its true times at its two ends and at evenly spaced
/// stations. Between those it is drawn straight.
/// </summary>
internal static class Outline
{
    /// <summary>A run with its dwell and wait takes over 1 kB of the HTML report, which a browser has to hold.</summary>
    public const int MostRunsInFull = 20_000;

    /// <summary>The number of sections from one station that is kept to the next. It is 1 if all can be drawn.</summary>
    public static int StationStep(int runs) => (runs + MostRunsInFull - 1) / MostRunsInFull;

    /// <summary>Joins each train's rows from one station that is kept to the next. A joined row's track means nothing.</summary>
    public static List<TimetableRow> Of(Scenario scenario, IReadOnlyList<TimetableRow> timetable, int stationStep)
    {
        HashSet<string> keptStations = [.. scenario.Stations.Where((_, index) => index % stationStep == 0)];
        List<TimetableRow> outline = [];
        foreach (TimetableRow row in timetable)
        {
            bool isOrigin = outline.Count == 0 || outline[^1].Train != row.Train;
            if (isOrigin || keptStations.Contains(row.From))
            {
                outline.Add(row);
            }
            else
            {
                outline[^1] = outline[^1] with { To = row.To, Arrival = row.Arrival };
            }
        }

        return outline;
    }
}
