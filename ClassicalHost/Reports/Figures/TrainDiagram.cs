using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>The time–distance diagram: clock time across, stations down the side spaced by running time, a line style for each track.</summary>
internal static class TrainDiagram
{
    private const int LeastGap = 17;
    private const int LabelSpacing = 11;

    public static Figure Of(Scenario scenario, IReadOnlyList<TimetableRow> timetable)
    {
        double[] depth = StationDepths(scenario);
        var depthOf = scenario.Stations.Zip(depth).ToDictionary();
        double midnight = scenario.Start.TotalMinutes,
            first = timetable.Min(row => row.Ready),
            last = Math.Max(first + 1, timetable.Max(row => row.Arrival));
        int width = Math.Clamp(400 + 22 * scenario.Trains.Length, 960, 2400);
        IEnumerable<Point> Stroke(double from, string start, double until, string end, string detail) =>
            [
                new(midnight + from, depthOf[start], Detail: detail),
                new(midnight + (from + until) / 2, (depthOf[start] + depthOf[end]) / 2, Detail: detail),
                new(midnight + until, depthOf[end], Detail: detail),
                Point.Gap,
            ];
        string Span(double from, double until) => $"{scenario.Clock(from)}–{scenario.Clock(until)}";
        IEnumerable<Series> tracks = timetable
            .GroupBy(row => row.Track)
            .OrderBy(track => track.Key)
            .Select(track => new Series(
                $"track {track.Key}",
                Mark.Line,
                Pen.Nth(track.Key - 1),
                [
                    .. track.SelectMany(row =>
                        Stroke(
                            row.Departure,
                            row.From,
                            row.Arrival,
                            row.To,
                            $"Train {row.Train}\n{row.From} → {row.To} on track {row.Track}\n{Span(row.Departure, row.Arrival)}\nwaited {row.Delay.Rounded()} min"
                        )
                    ),
                ]
            ));
        var dwells = new Series(
            "dwell",
            Mark.Line,
            new Pen("#444444"),
            [
                .. timetable
                    .Zip(timetable.Skip(1))
                    .Where(pair => pair.First.Train == pair.Second.Train && pair.Second.Ready > pair.First.Arrival)
                    .SelectMany(pair =>
                        Stroke(
                            pair.First.Arrival,
                            pair.First.To,
                            pair.Second.Ready,
                            pair.First.To,
                            $"Train {pair.First.Train}\ndwells at {pair.First.To}\n{Span(pair.First.Arrival, pair.Second.Ready)}"
                        )
                    ),
            ]
        );
        var waits = new Series(
            "waiting for a track",
            Mark.Line,
            new Pen(Pen.Vermilion, 0, 5),
            [
                .. timetable
                    .Where(row => row.Delay > 1e-9)
                    .SelectMany(row =>
                        Stroke(
                            row.Ready,
                            row.From,
                            row.Departure,
                            row.From,
                            $"Train {row.Train}\nwaits {row.Delay.Rounded()} min at {row.From}\n{Span(row.Ready, row.Departure)}"
                        )
                    ),
            ]
        );

        double pad = 0.02 * (last - first);
        List<Label> labels = Labels(timetable, depthOf, midnight, LabelSpacing * (last - first) / (width - 200));
        double Room(bool up) =>
            18
            + 7 * labels.Where(label => label.Up == up).Select(label => Math.Min(label.Text.Length, 30)).DefaultIfEmpty().Max();
        return new Figure(
            SolveSummary.Title(scenario),
            new Axis("") { IsClock = true, Range = (midnight + first - pad, midnight + last + pad) },
            new Axis("") { Ticks = [.. depth.Zip(scenario.Stations)], Range = (depth[^1] + Room(false), -Room(true)) },
            [.. tracks.Append(dwells).Append(waits).Where(series => series.Points.Count > 0)]
        )
        {
            Labels = labels,
            Width = width,
            Height = (int)(depth[^1] + Room(false) + Room(true)) + 120,
        };
    }

    /// <summary>Each station's distance from the first, in pixels: in proportion to mean running time, but never too close to name.</summary>
    private static double[] StationDepths(Scenario scenario)
    {
        ILookup<int, double> runs = scenario
            .Trains.SelectMany(train => train.Run.Select((run, leg) => (Section: train.Section(leg), Run: run)))
            .ToLookup(leg => leg.Section, leg => leg.Run);
        double[] means =
        [
            .. Enumerable.Range(0, scenario.Tracks.Length).Select(section => runs[section].DefaultIfEmpty().Average()),
        ];
        double scale = Math.Max(380, 30 * means.Length) / Math.Max(means.Sum(), 1e-9),
            depth = 0;
        return [0, .. means.Select(mean => depth += Math.Max(LeastGap, scale * mean))];
    }

    /// <summary>Names each train where it ends. Trains that arrive too close together to be named apart share a label.</summary>
    private static List<Label> Labels(
        IReadOnlyList<TimetableRow> timetable,
        Dictionary<string, double> depthOf,
        double midnight,
        double spacing
    )
    {
        var labels = new List<Label>();
        foreach (
            TimetableRow end in timetable
                .GroupBy(row => row.Train)
                .Select(train => train.Last())
                .OrderBy(row => (depthOf[row.To], row.Direction, row.Arrival))
        )
        {
            var label = new Label(midnight + end.Arrival, depthOf[end.To], end.Train, end.Direction == Direction.Down);
            if (labels is [.., Label before] && (before.Y, before.Up) == (label.Y, label.Up) && label.X - before.X < spacing)
            {
                labels[^1] = before with
                {
                    Text = before.Text.EndsWith('…')
                        ? before.Text
                        : $"{before.Text}, {(before.Text.Length + label.Text.Length > 24 ? "…" : label.Text)}",
                };
            }
            else
            {
                labels.Add(label);
            }
        }

        return labels;
    }
}
