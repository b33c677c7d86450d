namespace QuantumRail.Simulation;

/// <summary>
/// The feasibility check of the paper's section 4.5. It reads a finished timetable and shares no code with the simulator, so
/// that it can catch the simulator out.
/// </summary>
internal static class ConflictCheck
{
    private const double Tolerance = 1e-6;

    /// <summary>
    /// Counts the pairs of trains that clash on a track. Without a headway, their half-open occupations overlap. With one,
    /// neither follows the other by the headway at both ends of the section.
    /// </summary>
    public static int Count(IEnumerable<TimetableRow> timetable, double? headway)
    {
        bool Follows(TimetableRow second, TimetableRow first) =>
            headway is { } gap
                ? second.Departure >= first.Departure + gap - Tolerance && second.Arrival >= first.Arrival + gap - Tolerance
                : second.Departure >= first.Arrival - Tolerance;

        int conflicts = 0;
        foreach (var track in timetable.GroupBy(row => (row.From, row.To, row.Track)))
        {
            TimetableRow[] rows = [.. track.OrderBy(row => row.Departure)];
            for (int i = 0; i < rows.Length; i++)
            {
                double clear = rows[i].Arrival + (headway ?? 0);
                for (int j = i + 1; j < rows.Length && rows[j].Departure < clear; j++)
                {
                    conflicts += Follows(rows[j], rows[i]) || Follows(rows[i], rows[j]) ? 0 : 1;
                }
            }
        }

        return conflicts;
    }
}
