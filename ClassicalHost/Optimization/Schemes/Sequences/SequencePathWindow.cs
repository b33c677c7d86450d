using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Forms a <see cref="PathWindow"/> of trains that follow each other through one section of a plan with a sequence. Each trial
/// is a move or two on them. The other trains keep their tracks and their order, and the chosen paths go among them by time.
/// </summary>
internal sealed class SequencePathWindow(SequenceEditor editor, SequenceProblem problem, CancellationToken cancellation)
{
    private readonly LineModel model = editor.Model;
    private readonly LinePaths line = new(editor.Model);
    private readonly SequenceMoveSampler sampler = new(editor);

    // By train.
    private readonly TrainPath[] currentPaths = new LinePaths(editor.Model).Of(editor.Plan);

    /// <summary>A window of at most that many qubits, or null if no trial changes a path.</summary>
    public Window? Choose(int qubits, SeededRandom random)
    {
        int[] trains = TrainsAround(sampler.Legs.Any(random), PathWindow.TrainsThatFit(qubits));
        var window = new PathWindow(Costed(Array.ConvertAll(trains, train => currentPaths[train])), qubits);
        int trials = PathWindow.TrialsForQubit * qubits;
        window.OfferTrials(trials, () => Try(trains, random), keepsRepeats: false, cancellation);
        return window.Form(line, paths => problem.Code.Encode(PlanWith(paths)), 1 + trials);
    }

    /// <summary>The trains that are nearest to a leg in the sequence, of those that can use its tracks.</summary>
    private int[] TrainsAround(int centre, int count)
    {
        int[] positions = editor.Plan.Position;
        IEnumerable<int> nearestFirst =
            from leg in editor.Plan.Sequence
            where model.FirstTrackId[leg] == model.FirstTrackId[centre]
            orderby Math.Abs(positions[leg] - positions[centre])
            select model.TrainOf[leg];
        return [.. nearestFirst.Take(count)];
    }

    /// <summary>The paths of the window's trains after one or two moves, each of which starts from one of them.</summary>
    private PathTrial Try(int[] trains, SeededRandom random)
    {
        int[] legs = [.. trains.SelectMany(model.LegsOf)];
        editor.Try(sampler.DrawOneOrTwo(draws => legs[draws.Next(legs.Length)], random));
        double[] departures = editor.Trial.Departures();
        return Costed(Array.ConvertAll(trains, train => line.Of(train, editor.Trial.Tracks, departures)));
    }

    private PathTrial Costed(TrainPath[] paths) => new(paths, problem.Cost(PlanWith(paths)));

    private SequencePlan PlanWith(IEnumerable<TrainPath> paths)
    {
        TrainPath[] all = [.. currentPaths];
        foreach (TrainPath path in paths)
        {
            all[path.Train] = path;
        }

        return line.ToSequence(all);
    }
}
