namespace QuantumRail.Simulation;

/// <summary>Finds the journeys that match a query, in two passes over <c>stop_times.txt</c>: one to name the trips, and one to read them.</summary>
internal sealed class GtfsTrips(GtfsFeed feed, GtfsQuery query, HashSet<string> from, HashSet<string> to, GtfsCalendar calendar)
{
    private const double Day = 86_400;

    private readonly (double Start, double End) window = (query.Window.Start.TotalSeconds, query.Window.End.TotalSeconds);

    /// <summary>After <see cref="Find"/>, the trips that may leave in the window, but that <c>trips.txt</c> does not list.</summary>
    public HashSet<string> Unlisted { get; } = [];

    /// <summary>The journeys in order of departure, and how many trips leave the origin in the window for anywhere.</summary>
    /// <param name="routes">The routes that will be imported. Trips on others are only counted, so their faults do not matter.</param>
    public (List<GtfsJourney> Journeys, int Leaving) Find(HashSet<string> routes)
    {
        HashSet<string> candidates = [],
            atOrigin = [];
        var origins = from.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (
            GtfsRow row in feed.Rows("stop_times.txt", "trip_id", "stop_id", "departure_time?")
                .Where(row => origins.Contains(row[1]))
        )
        {
            if (row.Time(2) is not { } time || GtfsCalendar.Days.Any(day => IsInWindow(time + day * Day)))
            {
                candidates.Add(row.Text(0));
            }
            else if (feed.Has("frequencies.txt"))
            {
                // The times of a repeated trip are only a pattern, so it may still leave in the window.
                atOrigin.Add(row.Text(0));
            }
        }

        ILookup<string, (double Start, double End, long Every)> frequencies = (
            feed.Has("frequencies.txt") ? feed.Rows("frequencies.txt", "trip_id", "start_time", "end_time", "headway_secs") : []
        )
            .Where(row => candidates.Contains(row.Text(0)) || atOrigin.Contains(row.Text(0)))
            .ToLookup(
                row => row.Text(0),
                row =>
                    (
                        row.Time(1) ?? throw row.Bad(1, "a time"),
                        row.Time(2) ?? throw row.Bad(2, "a time"),
                        row.Whole(3) > 0 ? row.Whole(3) : throw row.Bad(3, "above 0")
                    )
            );
        candidates.UnionWith(frequencies.Select(trip => trip.Key));

        var trips = new Dictionary<string, (string Service, string ShortName, string Route, List<GtfsCall> Calls)>();
        var wanted = candidates.GetAlternateLookup<ReadOnlySpan<char>>();
        Unlisted.UnionWith(candidates);
        foreach (
            GtfsRow row in feed.Rows("trips.txt", "trip_id", "service_id", "route_id", "trip_short_name?")
                .Where(row => wanted.Contains(row[0]))
        )
        {
            Unlisted.Remove(row.Text(0));
            if (GtfsCalendar.Days.Any(day => calendar.Runs(row.Text(1), day)))
            {
                trips[row.Text(0)] = (row.Text(1), row.Text(3), row.Text(2), []);
            }
        }

        var tripOf = trips.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (
            GtfsRow row in feed.Rows(
                "stop_times.txt",
                "trip_id",
                "stop_id",
                "stop_sequence",
                "arrival_time?",
                "departure_time?",
                "pickup_type?",
                "drop_off_type?"
            )
        )
        {
            if (tripOf.TryGetValue(row[0], out var trip))
            {
                trip.Calls.Add(
                    new GtfsCall(
                        row.Whole(2),
                        row.Text(1),
                        row.Time(3) ?? row.Time(4),
                        row.Time(4) ?? row.Time(3),
                        row.Is(5, 1) && row.Is(6, 1),
                        row.Place
                    )
                );
            }
        }

        IEnumerable<GtfsJourney> journeys =
            from trip in trips
            let calls = trip.Value.Calls.OrderBy(call => call.Sequence).ToArray()
            from stretch in Between(calls)
            let part = Timed(calls, stretch, matters: routes.Contains(trip.Value.Route))
            where part is not null
            from day in GtfsCalendar.Days
            where calendar.Runs(trip.Value.Service, day)
            from shift in Shifts(frequencies[trip.Key], calls.First(call => call.Departure is not null).Departure!.Value)
            where IsInWindow(part[0].Departure!.Value + shift + day * Day)
            select new GtfsJourney(trip.Key, trip.Value.ShortName, trip.Value.Route, part, shift + day * Day);
        return (
            [
                .. journeys
                    .Take(10 * ScenarioReader.MostTrains)
                    .OrderBy(journey => journey.Departure)
                    .ThenBy(journey => journey.TripId, StringComparer.Ordinal),
            ],
            trips.Count
        );
    }

    /// <summary>A trip in <c>frequencies.txt</c> is a pattern, repeated from each start time up to but not including the end.</summary>
    private static IEnumerable<double> Shifts(
        IEnumerable<(double Start, double End, long Every)> periods,
        double firstDeparture
    ) =>
        periods.Any()
            ? periods.SelectMany(period =>
                Enumerable
                    .Range(0, (int)Math.Max(0, Math.Ceiling((period.End - period.Start) / period.Every)))
                    .Select(repeat => period.Start + (double)repeat * period.Every - firstDeparture)
            )
            : [0];

    /// <summary>
    /// The calls of a stretch, with blank times at its ends filled in evenly. Other blanks are left for the line's geometry. Only the
    /// times that it needs are checked, and a fault in them gives null if the trip does not matter.
    /// </summary>
    private static GtfsCall[]? Timed(GtfsCall[] calls, (int First, int Last) stretch, bool matters)
    {
        GtfsCall[]? Fault(int call, string cause) => matters ? throw new InputException($"{calls[call].Place}: {cause}") : null;
        int[] timed = [.. Enumerable.Range(0, calls.Length).Where(k => calls[k].Arrival is not null)];
        (int before, int after) = (
            Array.FindLastIndex(timed, k => k <= stretch.First),
            Array.FindIndex(timed, k => k >= stretch.Last)
        );
        if (before < 0 || after < 0)
        {
            return Fault(before < 0 ? 0 : calls.Length - 1, "the first and last stop of a trip need times");
        }

        for (int k = before; k <= after; k++)
        {
            GtfsCall call = calls[timed[k]];
            if (call.Departure < call.Arrival || (k > before && call.Arrival < calls[timed[k - 1]].Departure))
            {
                return Fault(timed[k], "the trip's times run backwards here. After midnight they go on as 24:00:00 and more.");
            }
        }

        GtfsCall Filled(int call, int left, int right)
        {
            double share = (double)(call - left) / (right - left);
            double time = Math.Round(double.Lerp(calls[left].Departure!.Value, calls[right].Arrival!.Value, share));
            return calls[call].Arrival is null ? calls[call] with { Arrival = time, Departure = time } : calls[call];
        }

        return
        [
            Filled(stretch.First, timed[before], timed[before + 1]),
            .. calls[(stretch.First + 1)..stretch.Last],
            Filled(stretch.Last, timed[after - 1], timed[after]),
        ];
    }

    /// <summary>Each stretch of a trip from a stop at the origin to the next at the destination. A loop may have several.</summary>
    private IEnumerable<(int First, int Last)> Between(GtfsCall[] calls)
    {
        for (int k = 0, start = -1; k < calls.Length; k++)
        {
            if (start >= 0 && to.Contains(calls[k].Stop) && !calls[k].Passes)
            {
                yield return (start, k);
                start = -1;
            }

            start = from.Contains(calls[k].Stop) && !calls[k].Passes ? k : start;
        }
    }

    private bool IsInWindow(double time) => time >= window.Start && time < window.End;
}
