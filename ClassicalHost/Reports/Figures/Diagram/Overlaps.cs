namespace QuantumRail.Reports;

/// <summary>Moves apart the lines of trains that are in the same place at the same time. Lengths are in pixels.</summary>
internal static class Overlaps
{
    /// <summary>No run is shifted further than this to either side.</summary>
    public const double FarthestShift = 30;

    private const double LaneSpacing = 5;
    private const double RunSpacing = 6;

    /// <summary>In a long queue, the lanes of a station close up so that together they take no more than this.</summary>
    private const double MostRoomForLanes = 200;

    /// <summary>Two stops in one lane are at least this far apart, or they would look like one.</summary>
    private const double GapInLane = 4;

    /// <summary>Runs that are this close at both ends look like one line.</summary>
    private const double SamePath = 1;

    /// <summary>
    /// Gives each stop a lane beside its station's line, much as a platform would be given. The lanes of a direction are on the
    /// side that its trains come from, so a queue grows away from the trains that leave it.
    /// </summary>
    public static void StackStops(IEnumerable<Stop> stops, double minutesPerPixel)
    {
        IEnumerable<Stop> standing = stops.Where(stop => stop.Departure > stop.Arrival);
        foreach (IEnumerable<Stop> side in standing.GroupBy(stop => (stop.Station, stop.Direction)))
        {
            Stop[] byDeparture = [.. side.OrderBy(stop => stop.Departure).ThenBy(stop => stop.Arrival)];
            int[] lanes = FirstFreeLanes(byDeparture, GapInLane * minutesPerPixel);
            double spacing = Math.Min(LaneSpacing, MostRoomForLanes / (lanes.Max() + 1));
            foreach ((Stop stop, int lane) in byDeparture.Zip(lanes))
            {
                double distance = (lane + 0.5) * spacing;
                stop.Offset = stop.RunsDownThePage ? -distance : distance;
            }
        }
    }

    /// <summary>Sets runs that share a path side by side, centred on their true times. Stack their stops first.</summary>
    public static void SpreadRuns(IEnumerable<SectionRun> runs, double minutesPerPixel)
    {
        foreach (IEnumerable<SectionRun> section in runs.GroupBy(run => (run.Row.From, run.Row.To)))
        {
            foreach (List<SectionRun> sharing in GroupByPath(section, SamePath * minutesPerPixel))
            {
                SetSideBySide(sharing);
            }
        }
    }

    /// <summary>Greedy colouring of intervals. The first to leave get the inner lanes, so few cross a waiting train.</summary>
    private static int[] FirstFreeLanes(Stop[] byDeparture, double gapMinutes)
    {
        var lanes = new int[byDeparture.Length];
        var freeFrom = new List<double>();
        foreach ((int index, Stop stop) in byDeparture.Index())
        {
            int lane = freeFrom.FindIndex(time => time <= stop.Arrival);
            if (lane < 0)
            {
                lane = freeFrom.Count;
                freeFrom.Add(0);
            }

            freeFrom[lane] = stop.Departure + gapMinutes;
            lanes[index] = lane;
        }

        return lanes;
    }

    private static IEnumerable<List<SectionRun>> GroupByPath(IEnumerable<SectionRun> section, double toleranceMinutes)
    {
        List<List<SectionRun>> leavingTogether = GroupByTime(section, run => run.Row.Departure, toleranceMinutes);
        return leavingTogether.SelectMany(runs => GroupByTime(runs, run => run.Row.Arrival, toleranceMinutes));
    }

    private static List<List<SectionRun>> GroupByTime(
        IEnumerable<SectionRun> runs,
        Func<SectionRun, double> timeOf,
        double toleranceMinutes
    )
    {
        var groups = new List<List<SectionRun>>();
        double groupEnd = double.NegativeInfinity;
        foreach (SectionRun run in runs.OrderBy(timeOf))
        {
            if (timeOf(run) > groupEnd)
            {
                groups.Add([]);
                groupEnd = timeOf(run) + toleranceMinutes;
            }

            groups[^1].Add(run);
        }

        return groups;
    }

    private static void SetSideBySide(List<SectionRun> runs)
    {
        // A run between outer lanes already lies to the right of one between inner lanes. Any other order would undo that.
        IEnumerable<SectionRun> leftToRight = runs
            .OrderBy(run => Math.Abs(run.StartOffset + run.To.Offset))
            .ThenBy(run => Math.Abs(run.From.Offset))
            .ThenBy(run => run.Row.Track);
        double spacing = Math.Min(RunSpacing, 2 * FarthestShift / runs.Count);
        double middle = (runs.Count - 1) / 2.0;
        foreach ((int place, SectionRun run) in leftToRight.Index())
        {
            run.Shift = (place - middle) * spacing;
        }
    }
}
