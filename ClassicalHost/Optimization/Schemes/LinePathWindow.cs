using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Forms a <see cref="PathWindow"/> of trains that are next to each other in a plan's order. Each trial reorders them and finds
/// them tracks. The trains ahead keep their times, and those behind keep their tracks and wait as long as they must.
/// </summary>
internal sealed class LinePathWindow(Plan plan, PlanCost cost, CancellationToken cancellation)
{
    // Without these two, every trial of one order would have the same tracks.
    private const double ChanceToKeepTracks = 0.4;
    private const double ChanceOfRandomFirstTrack = 0.3;

    private readonly LineModel model = plan.Model;
    private readonly LinePaths line = new(plan.Model);
    private readonly TrackClock clockAhead = new(plan.Model);
    private readonly TrackClock clock = new(plan.Model);
    private readonly Plan trial = plan.Clone();

    // The window's positions in the order.
    private int first;
    private int last;

    /// <summary>A window of at most that many qubits, or null if no trial changes a path.</summary>
    public Window? Choose(int qubits, SeededRandom random)
    {
        int trains = Math.Min(PathWindow.TrainsThatFit(qubits), model.Trains);
        first = random.Next(model.Trains - trains + 1);
        last = first + trains - 1;
        foreach (int train in plan.Order.Take(first))
        {
            line.Run(train, plan.TracksOf(train), 0, clockAhead);
        }

        cost.Rebase(plan, 0, model.Trains - 1);
        PathTrial unchanged = Try(plan.Order[first..(last + 1)], _ => { });
        var window = new PathWindow(unchanged, qubits);
        int trials = PathWindow.TrialsForQubit * qubits;
        PathTrial Draw() => Try(Reordered(random), train => DrawTracks(train, random));
        window.OfferTrials(trials, Draw, keepsRepeats: false, cancellation);
        return window.Form(line, GenesWith, 1 + trials);
    }

    /// <summary>The window's trains after one or two random swaps. A train may be swapped with itself.</summary>
    private int[] Reordered(SeededRandom random)
    {
        int[] order = plan.Order[first..(last + 1)];
        for (int swaps = 1 + random.Next(2); swaps > 0; swaps--)
        {
            int one = random.Next(order.Length);
            int other = random.Next(order.Length);
            (order[one], order[other]) = (order[other], order[one]);
        }

        return order;
    }

    private void DrawTracks(int train, SeededRandom random)
    {
        if (random.Chance(ChanceToKeepTracks))
        {
            return;
        }

        int? firstTrack = random.Chance(ChanceOfRandomFirstTrack) ? random.Next(model.TrackCount[model.FirstLeg[train]]) : null;
        CheapestTracks.Assign(trial, train, firstTrack, clock);
    }

    /// <summary>Runs the window's trains in an order, each after a chance to change tracks, and costs the plan.</summary>
    private PathTrial Try(int[] order, Action<int> changeTracks)
    {
        trial.CopyFrom(plan, first, last);
        order.CopyTo(trial.Order, first);
        clockAhead.Times.CopyTo(clock.Times, 0);
        var paths = new TrainPath[order.Length];
        foreach ((int place, int train) in order.Index())
        {
            changeTracks(train);
            paths[place] = line.Run(train, trial.TracksOf(train), 0, clock);
        }

        return new PathTrial(paths, cost.Total(trial, first, last, double.PositiveInfinity));
    }

    private int[] GenesWith(IEnumerable<TrainPath> paths)
    {
        foreach ((int place, TrainPath path) in paths.Index())
        {
            trial.Order[first + place] = path.Train;
            line.Tracks(path).CopyTo(trial.TracksOf(path.Train));
        }

        return SchemeProblem.Encode(trial);
    }
}
