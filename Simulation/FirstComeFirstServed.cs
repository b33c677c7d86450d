namespace QuantumRail.Simulation;

/// <summary>What a dispatcher would do unaided, and the yardstick for every search.</summary>
internal static class FirstComeFirstServed
{
    /// <summary>
    /// Trains go in order of readiness, ties in file order. In each section a train takes the track that is free first, and
    /// changes track only if the wait that it saves is worth more than the change.
    /// </summary>
    public static Plan Plan(LineModel model)
    {
        var plan = new Plan(model);
        var clock = new TrackClock(model);
        int[] order = [.. plan.Order.OrderBy(train => model.Ready[train])];
        order.CopyTo(plan.Order, 0);
        foreach (int train in order)
        {
            double ready = model.Ready[train];
            for (int leg = model.FirstLeg[train]; leg < model.FirstLeg[train + 1]; leg++)
            {
                double Departure(int track) => clock.Departure(model.FirstSlot[leg] + track, ready, model.Run[leg]);
                bool IsChange(int track) => leg > model.FirstLeg[train] && track != plan.Tracks[leg - 1];
                plan.Tracks[leg] = Enumerable.Range(0, model.TrackCount[leg]).MinBy(track =>
                    model.Weight[train] * Departure(track) + (IsChange(track) ? model.Scenario.Weights.TrackChange : 0));
                double departure = Departure(plan.Tracks[leg]), arrival = departure + model.Run[leg];
                clock.Occupy(model.FirstSlot[leg] + plan.Tracks[leg], departure, arrival);
                ready = arrival + model.Dwell[leg];
            }
        }

        return plan;
    }
}
