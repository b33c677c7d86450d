namespace QuantumRail.Simulation;

/// <summary>Plans that need no search.</summary>
internal static class DispatchRules
{
    /// <summary>Trains go in order of readiness, ties in file order. This is the yardstick for every search.</summary>
    public static Plan FirstComeFirstServed(LineModel model) =>
        WithGreedyTracks(model, [.. Enumerable.Range(0, model.Trains).OrderBy(train => model.Ready[train])]);

    /// <summary>The cheaper of the two rules' plans, which is where a search starts.</summary>
    public static Plan Best(LineModel model, Func<Plan, double> cost) =>
        new[] { FirstComeFirstServed(model), MostUrgentFirst(model) }.MinBy(cost)!;

    /// <summary>Of the trains that are ready, the one with the most weight for each minute that it holds up the line goes next.</summary>
    private static Plan MostUrgentFirst(LineModel model)
    {
        double Hold(int train) =>
            Enumerable
                .Range(model.FirstLeg[train], model.FirstLeg[train + 1] - model.FirstLeg[train])
                .Max(leg => (model.Scenario.Headway ?? model.Run[leg]) / model.TrackCount[leg]);
        double[] holds = [.. Enumerable.Range(0, model.Trains).Select(Hold)];
        List<int> waiting =
        [
            .. Enumerable
                .Range(0, model.Trains)
                .OrderByDescending(train => model.Weight[train] / holds[train])
                .ThenBy(train => model.Scenario.Trains[train].Run.Sum()),
        ];
        var order = new List<int>();
        for (double now = 0; waiting.Count > 0; now += holds[order[^1]])
        {
            now = Math.Max(now, waiting.Min(train => model.Ready[train]));
            order.Add(waiting.Find(train => model.Ready[train] <= now));
            waiting.Remove(order[^1]);
        }

        return WithGreedyTracks(model, [.. order]);
    }

    /// <summary>In each section a train takes the track that is free first, but changes track only if the wait saved is worth it.</summary>
    private static Plan WithGreedyTracks(LineModel model, int[] order)
    {
        var plan = new Plan(model);
        var clock = new TrackClock(model);
        order.CopyTo(plan.Order, 0);
        foreach (int train in order)
        {
            double ready = model.Ready[train];
            for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
            {
                double Departure(int track) => clock.Departure(model.FirstSlot[leg] + track, ready, model.Run[leg]);
                bool IsChange(int track) => leg > model.FirstLeg[train] && track != plan.Tracks[leg - 1];
                plan.Tracks[leg] = Enumerable
                    .Range(0, model.TrackCount[leg])
                    .MinBy(track =>
                        model.Weight[train] * Departure(track) + (IsChange(track) ? model.Scenario.Weights.TrackChange : 0)
                    );
                double departure = Departure(plan.Tracks[leg]),
                    arrival = departure + model.Run[leg];
                clock.Occupy(model.FirstSlot[leg] + plan.Tracks[leg], departure, arrival);
                ready = arrival + model.Dwell[leg];
            }
        }

        return plan;
    }
}
