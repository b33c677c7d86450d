namespace QuantumRail.Quantum;

/// <summary>
/// The routes that a search has found so far, and the steps that add to them. Each step is given its work. The lowest rank leads.
/// </summary>
internal sealed class RouteRace(
    RouteJudge judge,
    Func<JudgedRoute, (double Goal, double Tie)> rank,
    SeededRandom random,
    CancellationToken cancellation
)
{
    /// <summary>The share of a try's work that goes to its placement.</summary>
    private const double ShareOfPlacement = 0.7;

    /// <summary>A ground drops out if its best route is behind the leader by more than this share.</summary>
    private const double MostBehind = 0.07;

    private const int Semifinals = 2;
    private const double ShareOfSemifinal = 0.14;
    private const int MostFinals = 3;

    /// <summary>Refining stops after two runs in a row that lower the best score by less than this share.</summary>
    private const double LeastGain = 0.002;

    public List<JudgedRoute> Found { get; } = [];

    /// <summary>
    /// Short runs from new placements, which tell a good one from a bad one. Each ground has one, and the leading grounds have
    /// the rest.
    /// </summary>
    public void Try(List<Ground> grounds, double[] sharesOfRounds, double work)
    {
        int runs = Math.Max(grounds.Count, sharesOfRounds.Length);
        for (int run = 0; run < runs; run++)
        {
            Ground[] leading = [.. Leaders().Select(route => route.From.Ground)];
            Ground[] chosen = run < grounds.Count || leading.Length == 0 ? [.. grounds] : leading;
            Ground ground = chosen[run % chosen.Length];
            Placement start = Search(ground, ShareOfPlacement * work / runs).Place();
            double shareOfRounds = sharesOfRounds[run % sharesOfRounds.Length];
            Keep(ground, Search(ground, (1 - ShareOfPlacement) * work / runs).Run(start, shareOfRounds));
        }
    }

    /// <summary>Anneals the two most promising routes again, and then the best for as long as that gains.</summary>
    public void Refine(double margin, double work)
    {
        void Again(LayerRoute route, double share) =>
            Keep(route.Ground, Search(route.Ground, share * work).Refine(route.Layer, margin));

        foreach (JudgedRoute route in Leaders().Union(Found.OrderBy(rank)).Take(Semifinals).ToList())
        {
            Again(route.From, ShareOfSemifinal);
        }

        int fruitless = 0;
        for (int final = 0; final < MostFinals && fruitless < 2 && Found.MinBy(rank) is { } best; final++)
        {
            Again(best.From, (1 - Semifinals * ShareOfSemifinal) / MostFinals);
            bool hasGained = Found.Min(rank).Goal < (1 - LeastGain) * rank(best).Goal;
            fruitless = hasGained ? 0 : fruitless + 1;
        }
    }

    /// <summary>Lowers the depth of the best few routes, with this much work for each.</summary>
    public void Reorder(int routes, double work)
    {
        foreach (LayerRoute route in Found.OrderBy(rank).Take(routes).Select(each => each.From).ToList())
        {
            Keep(route.Ground, Search(route.Ground, work).Reordered(route.Layer, shareOfWork: 1));
        }
    }

    /// <summary>The best route of each ground, best first, without those that are far behind.</summary>
    private IEnumerable<JudgedRoute> Leaders()
    {
        JudgedRoute[] best = [.. Found.OrderBy(rank).DistinctBy(route => route.From.Ground)];
        return best.TakeWhile(route => rank(route).Goal <= (1 + MostBehind) * rank(best[0]).Goal);
    }

    private LayerSearch Search(Ground ground, double work) => new(ground.Problem, work, random, cancellation);

    private void Keep(Ground ground, LayerSchedule? layer)
    {
        if (layer is not null)
        {
            Found.Add(judge.Judge(new LayerRoute(ground, layer)));
        }
    }
}
