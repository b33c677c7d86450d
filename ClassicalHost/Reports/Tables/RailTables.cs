using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>Timetables and costs as tables.</summary>
internal static class RailTables
{
    /// <summary>A journey of more sections than this, all on one track, names that track only once.</summary>
    private const int MostTracksRepeated = 6;

    /// <summary>Sums are rounded to this many decimals, so that 0 does not show as 1e-15.</summary>
    private const int Decimals = 9;

    private static readonly string[] TimetableColumns =
    [
        "train", "direction", "from", "to", "track", "ready", "departure", "arrival", "delay", "departureClock", "arrivalClock",
    ];

    /// <summary>One row for each train and section, for files.</summary>
    public static Table Timetable(Scenario scenario, IReadOnlyList<TimetableRow> timetable)
    {
        Cell[] CellsOf(TimetableRow leg) =>
        [
            leg.Train,
            Names<Direction>.Of(leg.Direction),
            leg.From,
            leg.To,
            leg.Track,
            leg.Ready,
            leg.Departure,
            leg.Arrival,
            leg.Delay,
            scenario.Clock(leg.Departure),
            scenario.Clock(leg.Arrival),
        ];

        return new Table(TimetableColumns, new LazyRows<TimetableRow>(timetable, CellsOf));
    }

    /// <summary>
    /// One row for each train of a direction, for reading. It gives the times at every station if <paramref name="allStations"/>
    /// is set, and otherwise only at the ends of the journey.
    /// </summary>
    public static Table ByTrain(Scenario scenario, IEnumerable<TimetableRow> timetable, Direction direction, bool allStations)
    {
        string[] stations = direction == Direction.Up ? [.. scenario.Stations] : [.. scenario.Stations.Reverse()];
        List<Cell[]> rows = [];
        foreach (TimetableRow[] legs in JourneysByDeparture(timetable, direction))
        {
            Cell[] times = allStations ? TimesAtStations(scenario, legs, stations) : TimesAtEnds(scenario, legs);
            double delay = Math.Round(legs.Sum(leg => leg.Delay), Decimals);
            rows.Add([legs[0].Train, .. times, Tracks(legs), delay]);
        }

        string[] timeColumns = allStations ? stations : ["from", "departure", "to", "arrival"];
        return new Table(["train", .. timeColumns, "tracks", "delay"], rows);
    }

    /// <summary>What each part adds to the total, under the weights.</summary>
    public static (string Name, string Unit, double Amount, double Price)[] Parts(Scenario scenario, Cost cost)
    {
        double changePrice = scenario.Weights.TrackChange * cost.TrackChanges;
        double fluctuationPrice = scenario.Weights.Fluctuation * cost.Fluctuation;
        double overflowPrice = scenario.Weights.Platform * cost.PlatformOverflow;

        // Each train has its own weight for delay, so the price of delay is found as the rest of the total.
        double delayPrice = Math.Round(cost.Total - (changePrice + fluctuationPrice + overflowPrice), Decimals);
        return
        [
            ("delay", "min", cost.Delay, delayPrice),
            ("track changes", "", cost.TrackChanges, changePrice),
            ("fluctuation", "min", cost.Fluctuation, fluctuationPrice),
            ("platform overflow", "train-min", cost.PlatformOverflow, overflowPrice),
        ];
    }

    public static Table CostByPart(Scenario scenario, Cost cost)
    {
        List<Cell[]> rows = [];
        foreach ((string name, string unit, double amount, double price) in Parts(scenario, cost))
        {
            rows.Add([name, $"{amount.Rounded()} {unit}".Trim(), price]);
        }

        rows.Add(["total", "", cost.Total]);
        return new Table(["part", "amount", "cost"], rows);
    }

    private static IEnumerable<TimetableRow[]> JourneysByDeparture(IEnumerable<TimetableRow> timetable, Direction direction)
    {
        var trains = timetable.Where(leg => leg.Direction == direction).GroupBy(leg => leg.Train);
        return trains.Select(legs => legs.ToArray()).OrderBy(legs => legs[0].Departure);
    }

    private static Cell[] TimesAtEnds(Scenario scenario, TimetableRow[] legs) =>
        [legs[0].From, scenario.Clock(legs[0].Departure), legs[^1].To, scenario.Clock(legs[^1].Arrival)];

    private static Cell[] TimesAtStations(Scenario scenario, TimetableRow[] legs, string[] stations) =>
        [.. stations.Select(station => TimesAt(scenario, legs, station))];

    /// <summary>"08:05–08:07" for a stop, one time for a train that starts, ends or passes, and nothing off its route.</summary>
    private static string TimesAt(Scenario scenario, TimetableRow[] legs, string station)
    {
        List<string> times = [];
        if (Array.Find(legs, leg => leg.To == station) is { } arriving)
        {
            times.Add(scenario.Clock(arriving.Arrival));
        }

        if (Array.Find(legs, leg => leg.From == station) is { } leaving)
        {
            times.Add(scenario.Clock(leaving.Departure));
        }

        return string.Join('–', times.Distinct());
    }

    private static string Tracks(TimetableRow[] legs)
    {
        int[] tracks = [.. legs.Select(leg => leg.Track)];
        if (tracks.Length > MostTracksRepeated && tracks.All(track => track == tracks[0]))
        {
            return $"{tracks[0]} throughout";
        }

        return string.Join(' ', tracks);
    }
}
