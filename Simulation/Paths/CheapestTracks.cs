namespace QuantumRail.Simulation;

/// <summary>
/// Finds cheap tracks for one train behind those already on a clock, by dynamic programming over its sections. Only the cheapest
/// way onto each track is kept, so a dearer way that arrives earlier is overlooked.
/// </summary>
internal static class CheapestTracks
{
    /// <summary>Writes the train's tracks into the plan.</summary>
    /// <param name="plan">The plan to change.</param>
    /// <param name="train">The train.</param>
    /// <param name="firstTrack">The track on which it must leave its origin, or null for any.</param>
    /// <param name="clock">When each track is next free. It is not moved on.</param>
    public static void Assign(Plan plan, int train, int? firstTrack, TrackClock clock)
    {
        LineModel model = plan.Model;
        Way[] ways = [new Way(null, 0, model.Ready[train], 0)];
        for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
        {
            var onwards = new Way[model.TrackCount[leg]];
            for (int track = 0; track < onwards.Length; track++)
            {
                onwards[track] = CheapestOnto(track, ways, model, train, leg, clock);
            }

            ways = leg == model.FirstLeg[train] && firstTrack is { } only ? [onwards[only]] : onwards;
        }

        Way way = ways.MinBy(end => end.Cost)!;
        for (int leg = model.FirstLeg[train + 1] - 1; leg >= model.FirstLeg[train]; leg--)
        {
            plan.Tracks[leg] = way.Track;
            way = way.Before!;
        }
    }

    private static Way CheapestOnto(int track, Way[] ways, LineModel model, int train, int leg, TrackClock clock)
    {
        Way? cheapest = null;
        foreach (Way way in ways)
        {
            double departure = clock.Departure(model.FirstSlot[leg] + track, way.Ready, model.Run[leg]);
            double cost = way.Cost + model.Weight[train] * (departure - way.Ready);
            if (way.Before is not null && way.Track != track)
            {
                cost += model.Scenario.Weights.TrackChange;
            }

            if (cheapest is null || cost < cheapest.Cost)
            {
                cheapest = new Way(way, track, departure + model.Run[leg] + model.Dwell[leg], cost);
            }
        }

        return cheapest!;
    }

    /// <summary>A route so far: its last track, when the train is ready to go on, and the cost.</summary>
    private sealed record Way(Way? Before, int Track, double Ready, double Cost);
}
