using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>One way for a window's trains to run together.</summary>
/// <param name="Paths">One for each train, highest priority first.</param>
/// <param name="Cost">The objective of the whole answer with these paths.</param>
internal sealed record PathTrial(TrainPath[] Paths, double Cost);

/// <summary>
/// Forms a window in which each of a few trains chooses a path, for any railway model. The candidates come from trials. A path's
/// weight is its own cost, and a share of what its trial does to the rest of the answer. So the weights add up to the objective
/// for each trial that gave a path, and are a model of it for their mixtures.
/// </summary>
internal sealed class PathWindow
{
    /// <summary>As many as a window of moves has.</summary>
    public const int TrialsForQubit = 6;

    private readonly PathTrial current;

    // By train: its current path, and then its other candidates. Their costs are changes from the current answer.
    private readonly OrderedDictionary<int, List<TrainPath>> groups = [];

    /// <param name="current">How the window's trains run now. It may have fewer trains than would fit.</param>
    /// <param name="qubits">The most variables that the window may have.</param>
    public PathWindow(PathTrial current, int qubits)
    {
        this.current = current;
        PathsForTrain = qubits / TrainsThatFit(qubits);
        foreach (TrainPath path in current.Paths)
        {
            groups.Add(path.Train, [path with { Cost = 0 }]);
        }
    }

    public int PathsForTrain { get; init; }

    /// <summary>About as many trains as paths for each: 4 trains with 3 paths in 12 qubits, and 6 with 4 in 24.</summary>
    public static int TrainsThatFit(int qubits) => Math.Max(1, qubits / Math.Max(2, (int)Math.Sqrt(qubits)));

    /// <summary>Makes trials, and offers them cheapest first. Those that only repeat a cost mostly add nothing.</summary>
    /// <param name="count">How many to make.</param>
    /// <param name="makeTrial">Makes one, or fails with null.</param>
    /// <param name="keepsRepeats">Whether repeats of a cost, the current one too, are offered last, or not at all.</param>
    /// <param name="cancellation">Ends the trials, by throwing.</param>
    public void OfferTrials(int count, Func<PathTrial?> makeTrial, bool keepsRepeats, CancellationToken cancellation)
    {
        List<PathTrial> trials = [];
        for (int attempt = 0; attempt < count; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (makeTrial() is { } trial)
            {
                trials.Add(trial);
            }
        }

        List<PathTrial> byCost = [.. trials.OrderBy(trial => trial.Cost)];
        IEnumerable<PathTrial> distinct = byCost.DistinctBy(trial => trial.Cost);
        foreach (PathTrial trial in keepsRepeats ? distinct.Where(trial => trial.Cost != current.Cost).Union(byCost) : distinct)
        {
            Offer(trial);
        }
    }

    /// <summary>Takes the trial's new paths as candidates, if there is room for them all.</summary>
    public void Offer(PathTrial trial)
    {
        TrainPath[] unseen = Array.FindAll(trial.Paths, path => Find(path) is null);
        if (unseen.Any(path => groups[path.Train].Count == PathsForTrain))
        {
            return;
        }

        double explained = trial.Paths.Sum(path => Find(path)?.Cost ?? OwnChange(path));
        double knockOn = trial.Cost - current.Cost - explained;
        foreach (TrainPath path in unseen)
        {
            groups[path.Train].Add(path with { Cost = OwnChange(path) + knockOn / unseen.Length });
        }
    }

    /// <summary>The window, or null if no trial had a new path.</summary>
    /// <param name="rules">Which paths conflict.</param>
    /// <param name="apply">The genes of the answer with one path for each train, highest priority first.</param>
    /// <param name="probes">The evaluations that the trials took.</param>
    public Window? Form(IPathRules rules, Func<IEnumerable<TrainPath>, int[]> apply, int probes)
    {
        if (groups.Values.All(group => group.Count == 1))
        {
            return null;
        }

        Candidates offered = Offered();
        Candidates candidates = offered with { Groups = [.. offered.Groups.Select(Filled)] };
        var choice = new PathChoice(candidates, rules, penalty: null);

        // Conflicts are no constraints here, since a string that has one is mended and judged like any other.
        Qubo strict = choice.ToQubo([], null);
        var qubo = new Qubo(strict.Variables, strict.Terms, strict.Offset, strict.OneHot.Select(group => group.AsEnumerable()));
        string start = choice.Bits(candidates.Reference)!;
        return new Window(qubo, start, bits => apply(choice.Chosen(bits)), probes) { UsualMixer = Mixer.XyComplete };
    }

    /// <summary>
    /// The candidates as they are, with no group filled up. Their energies are the objective of the whole answer.
    /// </summary>
    public Candidates Offered()
    {
        TrainPath[][] paths = [.. groups.Values.Select(FromZero)];
        var candidates = new Candidates(paths, Array.ConvertAll(paths, group => group[0]));
        return candidates with { CostOfRest = current.Cost - candidates.ReferenceCost };
    }

    /// <summary>The cheapest path costs 0, which keeps the penalty as low as it can be.</summary>
    private static TrainPath[] FromZero(List<TrainPath> group)
    {
        double least = group.Min(path => path.Cost);
        return [.. group.Select(path => path with { Cost = path.Cost - least })];
    }

    private TrainPath? Find(TrainPath path) => groups[path.Train].Find(path.IsSameAs);

    private double OwnChange(TrainPath path) => path.Cost - current.Paths.First(now => now.Train == path.Train).Cost;

    /// <summary>A short group repeats its last path, so that all windows have one shape and the Q# is compiled once.</summary>
    private TrainPath[] Filled(TrainPath[] group) => [.. group, .. Enumerable.Repeat(group[^1], PathsForTrain - group.Length)];
}
