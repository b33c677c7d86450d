using System.Text.Json.Nodes;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>Timetables and costs as tables.</summary>
internal static class RailTables
{
    /// <summary>One row for each train and section, for files.</summary>
    public static Table Timetable(Scenario scenario, IEnumerable<TimetableRow> rows) =>
        new(
            [
                "train",
                "direction",
                "from",
                "to",
                "track",
                "ready",
                "departure",
                "arrival",
                "delay",
                "departureClock",
                "arrivalClock",
            ],
            [
                .. rows.Select(row =>
                    new Cell[]
                    {
                        row.Train,
                        Names<Direction>.Of(row.Direction),
                        row.From,
                        row.To,
                        row.Track,
                        row.Ready,
                        row.Departure,
                        row.Arrival,
                        row.Delay,
                        scenario.Clock(row.Departure),
                        scenario.Clock(row.Arrival),
                    }
                ),
            ]
        );

    /// <summary>
    /// One row for each train of a direction, for reading, with arrival–departure at each station. A long line is cut down to its ends
    /// unless <paramref name="allStations"/> is set.
    /// </summary>
    public static Table ByTrain(Scenario scenario, IEnumerable<TimetableRow> rows, Direction direction, bool allStations)
    {
        string[] stations = direction == Direction.Up ? [.. scenario.Stations] : [.. scenario.Stations.Reverse()];
        IEnumerable<Cell> Calls(TimetableRow[] legs) =>
            allStations
                ? stations.Select(station =>
                    (Cell)
                        string.Join(
                            '–',
                            new[]
                            {
                                Array.Find(legs, leg => leg.To == station)?.Arrival,
                                Array.Find(legs, leg => leg.From == station)?.Departure,
                            }
                                .OfType<double>()
                                .Select(time => scenario.Clock(time))
                                .Distinct()
                        )
                )
                : [legs[0].From, scenario.Clock(legs[0].Departure), legs[^1].To, scenario.Clock(legs[^1].Arrival)];
        static string Tracks(TimetableRow[] legs) =>
            legs.Length > 6 && legs.All(leg => leg.Track == legs[0].Track)
                ? $"{legs[0].Track} throughout"
                : string.Join(' ', legs.Select(leg => leg.Track));
        return new Table(
            ["train", .. allStations ? stations : ["from", "departure", "to", "arrival"], "tracks", "delay"],
            [
                .. rows.Where(row => row.Direction == direction)
                    .GroupBy(row => row.Train)
                    .Select(train => train.ToArray())
                    .OrderBy(legs => legs[0].Departure)
                    .Select(legs =>
                        (Cell[])[legs[0].Train, .. Calls(legs), Tracks(legs), Math.Round(legs.Sum(leg => leg.Delay), 9)]
                    ),
            ]
        );
    }

    /// <summary>What each part adds to the total, under the weights.</summary>
    public static (string Name, string Unit, double Amount, double Price)[] Parts(Scenario scenario, Cost cost)
    {
        (double change, double fluctuation, double platform) = scenario.Weights;
        (string, string, double, double Price)[] others =
        [
            ("track changes", "", cost.TrackChanges, change * cost.TrackChanges),
            ("fluctuation", "min", cost.Fluctuation, fluctuation * cost.Fluctuation),
            ("platform overflow", "train-min", cost.PlatformOverflow, platform * cost.PlatformOverflow),
        ];
        return [("delay", "min", cost.Delay, Math.Round(cost.Total - others.Sum(part => part.Price), 9)), .. others];
    }

    public static Table CostByPart(Scenario scenario, Cost cost) =>
        new(
            ["part", "amount", "cost"],
            [
                .. Parts(scenario, cost)
                    .Select(part => new Cell[] { part.Name, $"{part.Amount.Rounded()} {part.Unit}".Trim(), part.Price }),
                ["total", "", cost.Total],
            ]
        );

    public static JsonObject ToJson(Cost cost) =>
        new()
        {
            ["total"] = cost.Total,
            ["delay"] = cost.Delay,
            ["trackChanges"] = cost.TrackChanges,
            ["fluctuation"] = cost.Fluctuation,
            ["platformOverflow"] = cost.PlatformOverflow,
        };
}
