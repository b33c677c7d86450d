namespace QuantumRail.Simulation;

/// <summary>The paths of trains on a line. A resource is a slot of the <see cref="LineModel"/>.</summary>
internal sealed class LinePaths(LineModel model) : IPathRules
{
    /// <summary>In minutes. Times that were added up in another order may differ by rounding.</summary>
    private const double Tolerance = 1e-9;

    public LineModel Model => model;

    /// <summary>A line has one priority order, so the same train must lead on every track that the two share.</summary>
    public Precedence Compare(TrainPath first, TrainPath second)
    {
        Train one = model.Scenario.Trains[first.Train];
        Train other = model.Scenario.Trains[second.Train];
        if (one.Direction != other.Direction)
        {
            return Precedence.Either;
        }

        // Leg k of the first train is in the same section as leg k + shift of the second.
        int shift = one.Direction == Direction.Up ? one.From - other.From : other.From - one.From;
        Precedence possible = Precedence.Either;
        for (int leg = Math.Max(0, -shift); leg < Math.Min(one.Legs, other.Legs - shift); leg++)
        {
            possible &= Compare(first.Occupations[leg], second.Occupations[leg + shift]);
        }

        return possible;
    }

    /// <summary>The paths that the simulator gives the trains of a plan, in its order.</summary>
    public TrainPath[] Of(Plan plan)
    {
        var clock = new TrackClock(model);
        var paths = new TrainPath[model.Trains];
        foreach ((int position, int train) in plan.Order.Index())
        {
            paths[position] = Run(train, plan.TracksOf(train), 0, clock);
        }

        return paths;
    }

    /// <summary>
    /// The path of a train that waits at its origin, and then keeps to one track, or to the nearest that there is.
    /// </summary>
    public TrainPath Unhindered(int train, int track, double wait)
    {
        int[] trackCounts = model.TrackCount[model.FirstLeg[train]..model.FirstLeg[train + 1]];
        int[] tracks = Array.ConvertAll(trackCounts, count => Math.Min(track, count - 1));
        return Run(train, tracks, wait, new TrackClock(model));
    }

    /// <summary>The plan with the tracks of some paths, one for each train, in their order.</summary>
    public Plan ToPlan(IEnumerable<TrainPath> paths)
    {
        var plan = new Plan(model);
        foreach ((int position, TrainPath path) in paths.Index())
        {
            plan.Order[position] = path.Train;
            Tracks(path).CopyTo(plan.TracksOf(path.Train));
        }

        return plan;
    }

    /// <summary>The track of each leg, counted from 0.</summary>
    public int[] Tracks(TrainPath path) =>
        [.. path.Occupations.Select((held, step) => held.Resource - model.FirstSlot[model.FirstLeg[path.Train] + step])];

    /// <summary>The path as a timetable shows it, at its own times.</summary>
    public TimetableRow[] Rows(TrainPath path)
    {
        Train train = model.Scenario.Trains[path.Train];
        int[] tracks = Tracks(path);
        var rows = new TimetableRow[train.Legs];
        double ready = train.Ready;
        foreach ((int step, Occupation held) in path.Occupations.Index())
        {
            rows[step] = new TimetableRow(model.Scenario, train, step, tracks[step] + 1, ready, held.Start, held.End);
            ready = held.End + train.Dwell[step];
        }

        return rows;
    }

    private Precedence Compare(Occupation first, Occupation second)
    {
        if (first.Resource != second.Resource)
        {
            return Precedence.Either;
        }

        Precedence firstLeads = Follows(second, first) ? Precedence.FirstLeads : Precedence.None;
        Precedence secondLeads = Follows(first, second) ? Precedence.SecondLeads : Precedence.None;
        return firstLeads | secondLeads;
    }

    private bool Follows(Occupation later, Occupation earlier)
    {
        if (model.Scenario.Headway is not { } headway)
        {
            return later.Start >= earlier.End - Tolerance;
        }

        return later.Start >= earlier.Start + headway - Tolerance && later.End >= earlier.End + headway - Tolerance;
    }

    /// <summary>Runs a train as soon as the clock allows, after a wait at its origin, and moves the clock on.</summary>
    public TrainPath Run(int train, ReadOnlySpan<int> tracks, double wait, TrackClock clock)
    {
        var occupations = new Occupation[tracks.Length];
        double ready = model.Ready[train] + wait;
        double delay = wait;
        int changes = 0;
        for (int step = 0; step < tracks.Length; step++)
        {
            int leg = model.FirstLeg[train] + step;
            int slot = model.FirstSlot[leg] + tracks[step];
            double departure = clock.Departure(slot, ready, model.Run[leg]);
            double arrival = departure + model.Run[leg];
            clock.Occupy(slot, departure, arrival);
            occupations[step] = new Occupation(slot, departure, arrival);
            delay += departure - ready;
            ready = arrival + model.Dwell[leg];
            if (step > 0 && tracks[step] != tracks[step - 1])
            {
                changes++;
            }
        }

        return new TrainPath(train, model.Weight[train] * delay + model.Scenario.Weights.TrackChange * changes, occupations);
    }
}
