using System.Runtime.InteropServices;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Finds candidate paths for a few trains of a DISPLIB solution. All other trains keep their paths, and no candidate touches
/// those. So paths without a conflict among them are a solution, and their costs add up exactly.
/// </summary>
internal sealed class DisplibPathWindow
{
    private const int MostTrainsInTrial = 4;

    private readonly Planner planner;
    private readonly EventGraph graph;
    private readonly int[] trains;
    private readonly Step[] otherSteps;
    private readonly RelatedTrains related;

    /// <param name="planner">It holds a complete solution. It is changed only by <see cref="StepsWith"/>.</param>
    /// <param name="trains">The trains of the window.</param>
    public DisplibPathWindow(Planner planner, int[] trains)
    {
        this.planner = planner;
        this.trains = trains;
        graph = planner.Graph;
        otherSteps = [.. planner.Placed.Except(trains).SelectMany(graph.RouteOf)];
        related = new RelatedTrains(graph);
        Paths = new DisplibPaths(planner.Network);
        Current = new PathTrial(Array.ConvertAll(trains, train => Paths.Of(graph.RouteOf(train))), graph.Cost);
    }

    public DisplibPaths Paths { get; }

    public PathTrial Current { get; }

    /// <summary>Offers a window its trials, and returns how many it made.</summary>
    public int OfferTrials(PathWindow window, SeededRandom random, CancellationToken cancellation)
    {
        PathTrial? Draw()
        {
            PathTrial? trial = TryReplanning(ChooseTrains(random), random);
            planner.Undo();
            return trial;
        }

        int count = PathWindow.TrialsForQubit * trains.Length * window.PathsForTrain;
        window.OfferTrials(count, Draw, keepsRepeats: true, cancellation);
        return count;
    }

    /// <summary>
    /// The solution with some paths, and every event as early as its order allows. A train whose path conflicts with that of one
    /// before it finds another, if it can.
    /// </summary>
    public IEnumerable<Step> StepsWith(IEnumerable<TrainPath> chosen)
    {
        List<TrainPath> kept = [];
        foreach (TrainPath path in chosen)
        {
            if (FitsWith(kept, path))
            {
                kept.Add(path);
            }
        }

        planner.Load(otherSteps.Concat(kept.SelectMany(Paths.RouteOf)));
        planner.PlaceInTurn(trains.Except(kept.Select(path => path.Train)));
        return [.. planner.Steps];
    }

    private bool FitsWith(List<TrainPath> others, TrainPath path) =>
        others.TrueForAll(other => Paths.Compare(other, path) != Precedence.None);

    private List<int> ChooseTrains(SeededRandom random)
    {
        related.StartWith(trains[random.Next(trains.Length)]);
        related.GrowTo(2 + random.Next(MostTrainsInTrial - 1), random, trains.Contains);
        random.Shuffle(CollectionsMarshal.AsSpan(related.Trains));
        return related.Trains;
    }

    /// <summary>Inserts some trains again, in turn. The trial lists only those, since the others stay as they are.</summary>
    private PathTrial? TryReplanning(List<int> order, SeededRandom random)
    {
        order.ForEach(planner.Remove);
        List<TrainPath> paths = [];
        foreach (int train in order)
        {
            ReadOnlySpan<Step> route = planner.FindAny(train, new Tactics(), random);
            if (route.IsEmpty)
            {
                return null;
            }

            // The first train brings something new. The rest keep their paths where they can, which saves qubits.
            TrainPath found = Paths.Of(route.ToArray());
            TrainPath old = Current.Paths[Array.IndexOf(trains, train)];
            bool keepsOld = paths.Count > 0 && old.Cost <= found.Cost && FitsWith(paths, old);
            paths.Add(keepsOld ? old : found);
            planner.Add(Paths.RouteOf(paths[^1]));
        }

        return new PathTrial([.. paths], graph.Cost);
    }
}
