using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>
/// Where each station, stop and run of the time–distance diagram goes. Across, the unit is the scenario's minute. Down the page,
/// it is the pixel, and a depth is measured from the first station.
/// </summary>
internal sealed class DiagramLayout
{
    // The figure widens with the number of trains, so that each has room for its label.
    private const int BaseWidth = 400;
    private const int WidthOfTrain = 22;
    private const int LeastWidth = 960;
    private const int MostWidth = 2400;

    // The height from the first station to the last, unless names or lanes need more.
    private const int LeastLineHeight = 380;
    private const int MeanSectionHeight = 30;

    /// <summary>The names of two stations any closer would touch.</summary>
    private const int LeastSectionHeight = 17;

    /// <summary>The space before the first time and after the last, which shifted runs may need.</summary>
    private const double SidePadding = Overlaps.FarthestShift + LabelLayout.Spacing / 2;

    private readonly List<Stop> stops = [];
    private readonly List<SectionRun> runs = [];
    private readonly Dictionary<string, double> stationDepths = [];

    public DiagramLayout(Scenario scenario, IReadOnlyList<TimetableRow> timetable)
    {
        Width = Math.Clamp(BaseWidth + WidthOfTrain * scenario.Trains.Length, LeastWidth, MostWidth);
        double first = timetable.Min(row => row.Ready);
        double last = Math.Max(first + 1, timetable.Max(row => row.Arrival));
        MinutesPerPixel = (last - first) / (Width - Figure.SideMargins - 2 * SidePadding);
        Minutes = (first - SidePadding * MinutesPerPixel, last + SidePadding * MinutesPerPixel);

        foreach (IEnumerable<TimetableRow> journey in timetable.GroupBy(row => row.Train))
        {
            AddJourney([.. journey]);
        }

        Overlaps.StackStops(stops, MinutesPerPixel);
        Overlaps.SpreadRuns(runs, MinutesPerPixel);
        PlaceStations(scenario);
    }

    /// <summary>Of the whole figure, in pixels.</summary>
    public int Width { get; }

    /// <summary>The times at the left and the right edge.</summary>
    public (double Start, double End) Minutes { get; }

    public double MinutesPerPixel { get; }

    public IReadOnlyList<Stop> Stops => stops;

    public IReadOnlyList<SectionRun> Runs => runs;

    public double DepthOf(string station) => stationDepths[station];

    public double DepthOf(Stop stop) => stationDepths[stop.Station] + stop.Offset;

    private static Stop StopBefore(TimetableRow row, double arrival) =>
        new()
        {
            Train = row.Train,
            Direction = row.Direction,
            Station = row.From,
            Arrival = arrival,
            Ready = row.Ready,
            Departure = row.Departure,
        };

    private static Stop Terminus(TimetableRow last) =>
        new()
        {
            Train = last.Train,
            Direction = last.Direction,
            Station = last.To,
            Arrival = last.Arrival,
            Ready = last.Arrival,
            Departure = last.Arrival,
        };

    /// <summary>The height of each section, in proportion to its mean running time.</summary>
    private static double[] SectionHeights(Scenario scenario)
    {
        var totals = new double[scenario.Tracks.Length];
        var counts = new int[scenario.Tracks.Length];
        foreach (Train train in scenario.Trains)
        {
            for (int leg = 0; leg < train.Legs; leg++)
            {
                totals[train.Section(leg)] += train.Run[leg];
                counts[train.Section(leg)]++;
            }
        }

        double[] means = [.. totals.Zip(counts, (total, count) => total / Math.Max(1, count))];
        double lineMinutes = means.Sum();
        if (lineMinutes == 0)
        {
            return means;
        }

        double lineHeight = Math.Max(LeastLineHeight, MeanSectionHeight * means.Length);
        return [.. means.Select(mean => lineHeight * mean / lineMinutes)];
    }

    private void AddJourney(TimetableRow[] rows)
    {
        Stop from = StopBefore(rows[0], arrival: rows[0].Ready);
        stops.Add(from);
        foreach ((int leg, TimetableRow row) in rows.Index())
        {
            Stop to = leg + 1 < rows.Length ? StopBefore(rows[leg + 1], row.Arrival) : Terminus(row);
            var run = new SectionRun(row, from, to);
            from.Outgoing = run;
            to.Incoming = run;
            runs.Add(run);
            stops.Add(to);
            from = to;
        }
    }

    private void PlaceStations(Scenario scenario)
    {
        ILookup<string, double> offsets = stops.ToLookup(stop => stop.Station, stop => stop.Offset);
        stationDepths[scenario.Stations[0]] = 0;
        foreach ((int section, double height) in SectionHeights(scenario).Index())
        {
            string upper = scenario.Stations[section];
            string lower = scenario.Stations[section + 1];
            double lanesBelowUpper = offsets[upper].Append(0).Max();
            double lanesAboveLower = -offsets[lower].Append(0).Min();
            double leastHeight = lanesBelowUpper + LeastSectionHeight + lanesAboveLower;
            stationDepths[lower] = stationDepths[upper] + Math.Max(height, leastHeight);
        }
    }
}
