using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// The paths formulation for some trains of a DISPLIB problem, while the others keep their paths. The energy of a valid string is
/// the objective of the whole solution. It serves one thread.
/// </summary>
public sealed partial class DisplibWindow
{
    private const int UsualTrains = 4;
    private const int UsualPaths = 4;

    private readonly DisplibPathWindow window;
    private readonly PathChoice choice;

    /// <summary>Finds the candidate paths, and builds the QUBO. The same problem and options always give the same one.</summary>
    /// <exception cref="InputException">The options do not fit the problem, or no solution is given or found.</exception>
    public DisplibWindow(DisplibProblem problem, DisplibWindowOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new DisplibWindowOptions();
        int paths = options.Formulation.Paths ?? UsualPaths;
        int count = CountTrains(problem, options);
        PathsFormulation.RequireSize(count, paths, "a window");
        Problem = problem;

        var random = new SeededRandom(0);
        Planner planner = PlannerWith(FirstSchedule(options.Solution, cancellation));
        Trains = [.. (options.Trains ?? MostEntangled(planner.Graph, count, random)).Order()];
        window = new DisplibPathWindow(planner, [.. Trains]);
        var candidates = new PathWindow(window.Current, qubits: count * paths) { PathsForTrain = paths };
        window.OfferTrials(candidates, random, cancellation);
        choice = new PathChoice(candidates.Offered(), window.Paths, options.Formulation.Penalty);

        Meaning[] meanings = [.. choice.Paths.GroupBy(path => path.Train).SelectMany(group => group.Select(MeaningOf))];
        Qubo = choice.ToQubo([.. meanings.Select(meaning => $"{meaning.Subject} {meaning.Value}")], new Legend(meanings));
    }

    /// <summary>The indices of the window's trains, in the order of the QUBO's one-hot groups.</summary>
    public IReadOnlyList<int> Trains { get; }

    /// <summary>One variable for each candidate path. The first of each train is the path that it had.</summary>
    public Qubo Qubo { get; }

    internal DisplibProblem Problem { get; }

    /// <summary>The path of each variable.</summary>
    internal IReadOnlyList<TrainPath> Paths => choice.Paths;

    /// <summary>
    /// The solution that a string stands for, with every event as early as its order allows, so it may cost less than its energy.
    /// Conflicts are mended by finding other paths. Null if that fails.
    /// </summary>
    /// <exception cref="InputException">The string does not fit the QUBO.</exception>
    public DisplibSchedule? Decode(string bits) => DisplibScheduler.Simulate(Problem, window.StepsWith(choice.Chosen(bits)));

    internal Formulated Formulated => new(Qubo, PathsFormulation.Usual, Prepare, Schedule) { Decoder = Decode };

    private static QaoaOptions Prepare(QaoaOptions options) =>
        options with { Samples = Readout.UsualSamples, FiguresByLayer = true };

    private static int CountTrains(DisplibProblem problem, DisplibWindowOptions options)
    {
        if (options.Trains is not { } trains)
        {
            int count = options.TrainCount ?? Math.Min(UsualTrains, problem.Trains);
            string tooMany = $"`TrainCount`: the problem has only {Spelling.Count(problem.Trains, "train")}, not {count}";
            return count <= problem.Trains ? count : throw new InputException(tooMany);
        }

        HashSet<int> seen = [];
        foreach (int train in trains)
        {
            if (train < 0 || train >= problem.Trains)
            {
                throw new InputException($"`Trains`: there is no train {train}: they run from 0 to {problem.Trains - 1}");
            }

            if (!seen.Add(train))
            {
                throw new InputException($"`Trains`: train {train} is named twice");
            }
        }

        return seen.Count > 0 ? seen.Count : throw new InputException("`Trains`: no train is named");
    }

    private static Planner PlannerWith(DisplibSchedule schedule)
    {
        var planner = new Planner(schedule.Problem.Network);
        planner.Load(EventOrder.ToSteps(schedule));
        return planner;
    }

    /// <summary>Where a group has no more neighbours, the train that loses most among the rest joins it.</summary>
    private static List<int> MostEntangled(EventGraph graph, int count, SeededRandom random)
    {
        long Loss(int train) => graph.CostOf(train) - graph.Network.Solo.Costs[train];
        var related = new RelatedTrains(graph);
        while (related.Trains.Count < count)
        {
            related.Trains.Add(Enumerable.Range(0, graph.Network.Trains).Except(related.Trains).MaxBy(Loss));
            related.GrowTo(count, random);
        }

        return related.Trains;
    }

    private DisplibSchedule FirstSchedule(DisplibSolution? given, CancellationToken cancellation)
    {
        if (given is not null)
        {
            return DisplibSimulator.Run(Problem, given);
        }

        DisplibResult found = DisplibScheduler.Anneal(Problem, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return found.Schedule ?? throw new InputException($"{found.Failure} A window needs one, which `Solution` can give.");
    }

    /// <summary>
    /// Such as "train 3" and "#2 exits 5210": candidates that exit together differ in their tracks or their waits.
    /// </summary>
    private Meaning MeaningOf(TrainPath path, int index)
    {
        long exit = Moment.Time(window.Paths.RouteOf(path)[^1].Start);
        return new Meaning("paths", $"train {path.Train}", "path", $"#{index} exits {exit}");
    }

    /// <summary>
    /// The simulator has the last word. Costing a sample takes a while, so only the lowest in energy are costed.
    /// </summary>
    private DisplibQaoaResult Schedule(QaoaResult result)
    {
        IEnumerable<string> lowest = result.Samples.Distinct().OrderBy(Qubo.Energy).Take(DisplibQaoaResult.MostCosted);
        DisplibSchedule? best = lowest.Select(Decode).OfType<DisplibSchedule>().MinBy(schedule => schedule.Cost);
        return new DisplibQaoaResult(result, best, this);
    }
}
