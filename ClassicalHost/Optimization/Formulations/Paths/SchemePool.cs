using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Candidates by search: the paths that each train takes in a good scheme, and in the cheapest schemes a move or two from it. The
/// seed is fixed, so a scenario always gives the same candidates.
/// </summary>
internal static class SchemePool
{
    /// <summary>A sixth path mostly adds timetables that cost nearly the optimum, and take probability from it.</summary>
    public const int UsualPaths = 5;

    private const long Seed = 1;

    // The work is counted in legs simulated, which keeps it near a second at any size.
    private const int MostSearchLegs = 100_000_000;
    private const int EvaluationsForTrain = 10_000;
    private const int MostNeighbourLegs = 5_000_000;
    private const int NeighboursForPath = 40;

    public static Candidates Candidates(LinePaths line, int mostPaths, CancellationToken cancellation)
    {
        LineModel model = line.Model;
        Plan best = GoodPlan(model, cancellation);
        int count = Math.Min(NeighboursForPath * mostPaths * model.Trains, MostNeighbourLegs / model.Legs);
        TrainPath[] reference = line.Of(best);
        IEnumerable<TrainPath> offers = Neighbours(best, count).SelectMany(line.Of);
        return new Candidates(FirstDistinct(reference.Concat(offers), mostPaths), reference);
    }

    /// <summary>
    /// For each train, its first few paths that differ in their times. The same times on another track add little.
    /// </summary>
    public static TrainPath[][] FirstDistinct(IEnumerable<TrainPath> offers, int mostPaths)
    {
        static bool HaveSameTimes(TrainPath one, TrainPath other) =>
            one.Occupations.Select(held => held.Start).SequenceEqual(other.Occupations.Select(held => held.Start));

        var groups = new SortedDictionary<int, List<TrainPath>>();
        foreach (TrainPath path in offers)
        {
            groups.TryAdd(path.Train, []);
            List<TrainPath> group = groups[path.Train];
            if (group.Count < mostPaths && !group.Exists(kept => HaveSameTimes(kept, path)))
            {
                group.Add(path);
            }
        }

        return [.. groups.Values.Select(group => group.OrderBy(path => path.Cost).ToArray())];
    }

    private static Plan GoodPlan(LineModel model, CancellationToken cancellation)
    {
        int evaluations = Math.Clamp(MostSearchLegs / model.Legs, 1, EvaluationsForTrain * model.Trains);
        var options = new SearchOptions
        {
            Algorithm = Algorithm.Qsa,
            FrontStage = new FrontStageOptions { Evaluations = evaluations, IsFitted = true },
            Seed = Seed,
            Threads = 1,
        };
        var search = new HybridSearch(options, null, cancellation);
        PartResult found = search.Run([() => new SchemeProblem(model, new Fluctuation())])[0];
        cancellation.ThrowIfCancellationRequested();
        return SchemeProblem.Decode(found.Best.Genes, new Plan(model));
    }

    /// <summary>Plans that are one or two random moves away, cheapest first.</summary>
    private static IEnumerable<Plan> Neighbours(Plan plan, int count)
    {
        var random = new SeededRandom(Seed);
        var neighbours = new List<Plan>();
        while (neighbours.Count < count)
        {
            Plan neighbour = plan.Clone();
            for (int moves = 1 + random.Next(2); moves > 0; moves--)
            {
                MoveSampler.Draw(neighbour, random.Next(plan.Order.Length), random).Apply(neighbour);
            }

            neighbours.Add(neighbour);
        }

        return neighbours.OrderBy(new Dispatcher(plan.Model, plan.Model.Run).Total);
    }
}
