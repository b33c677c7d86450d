using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Finds schemes: scenario → search problem → front stage → refinement → scheme → simulator.</summary>
public static class Scheduler
{
    // The size of each direction of the paper's case study, and the rate of its dynamic experiment.
    private const int PaperTrains = 5;
    private const int PaperLegs = 20;
    private const double PaperFluctuation = 0.2;

    // Legs times draws: for each evaluation of the robust objective, and for costing a result.
    private const int PlanningLegs = 10_000;
    private const int CostingLegs = 100_000;
    private const int FewestDraws = 10;
    private const int MostDraws = 1000;

    // Roughly the time to simulate one leg, and the overhead of an evaluation in legs.
    private const double NanosecondsForLeg = 4;
    private const int OverheadLegs = 200;

    private const double MostUsualEvaluations = 2e6;

    /// <summary>Searches for the best scheme. If cancelled, it returns the best so far.</summary>
    /// <exception cref="InputException">The options do not fit the scenario, or the Q# has an error.</exception>
    public static SolveResult Solve(
        Scenario scenario,
        SolveOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        options = WithDefaultAlgorithm(scenario, options ?? new SolveOptions());
        var search = new HybridSearch(options, progress, cancellation);
        List<IPart> parts = Split(scenario, options);
        PartResult[] results = search.Run([.. parts.Select(part => (Func<ISearchProblem>)part.CreateProblem)]);
        return Finish(scenario, options, parts, results, search, cancellation);
    }

    /// <summary>Improves a given scheme by refinement alone. The result is never worse in the objective.</summary>
    /// <exception cref="InputException">The scheme or the options do not fit the scenario, or the Q# has an error.</exception>
    public static SolveResult Refine(
        Scenario scenario,
        Scheme start,
        SolveOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(start);
        start.Check(scenario);
        options = (options ?? new SolveOptions()) with { Algorithm = null };
        var search = new HybridSearch(options, progress, cancellation);
        List<IPart> parts = Split(scenario, options);
        PartResult[] results = search.Refine(parts.ConvertAll(part => (part.CreateProblem(), part.Encode(start))));
        return Finish(scenario, options, parts, results, search, cancellation);
    }

    /// <summary>The search problems of a scenario, in the order of <see cref="SolveResult.Parts"/>.</summary>
    internal static IEnumerable<ISearchProblem> Problems(Scenario scenario, SolveOptions options) =>
        Split(scenario, options).Select(part => part.CreateProblem());

    private static int Legs(Scenario scenario) => scenario.Trains.Sum(train => train.Legs);

    /// <summary>
    /// Up to the paper's size the default is its best, qpso-qaoa at Table 3's settings, which is optimal there.
    /// </summary>
    private static SolveOptions WithDefaultAlgorithm(Scenario scenario, SolveOptions options)
    {
        List<Scenario> sides = scenario.ByDirection();
        int legs = sides.Max(Legs);
        bool isPaperSize = legs <= PaperLegs && sides.TrueForAll(side => side.Trains.Length <= PaperTrains);
        if (isPaperSize && options is { Algorithm: null, TimeLimit: null, Objective: not Objective.Robust })
        {
            return options with { Algorithm = Algorithm.QpsoQaoa };
        }

        bool isRobust = options.Objective == Objective.Robust;
        int legsInEvaluation = isRobust ? Math.Max(PlanningLegs, FewestDraws * legs) : legs + OverheadLegs;
        return (SolveOptions)options.WithDefaultAlgorithm(NanosecondsForLeg * legsInEvaluation, MostUsualEvaluations);
    }

    /// <summary>The draws for costing or for planning. Their number falls with the size, to keep the work about level.</summary>
    private static Fluctuation Draws(Scenario scenario, SolveOptions options, int legsInAll, long seed) =>
        new()
        {
            Rate = options.Fluctuation ?? (options.Objective == Objective.Robust ? PaperFluctuation : 0),
            Draws = Math.Clamp(legsInAll / Legs(scenario), FewestDraws, MostDraws),
            Seed = seed,
        };

    /// <summary>The directions share nothing but, if the scenario says so, platforms. A QUBO does not see even those.</summary>
    private static List<IPart> Split(Scenario scenario, SolveOptions options)
    {
        if (options.Formulation is not null && options.Objective != Objective.Qubo)
        {
            throw new InputException("`Formulation`: this needs `Objective = qubo`");
        }

        // Not cancelled, since there is no answer to return before there is a QUBO.
        IPart Formulated(Direction direction) =>
            new FormulatedPart(scenario, direction, options.Formulation ?? Formulations.Create(), CancellationToken.None);

        // The planning draws have a stream of their own, so the result is costed on draws that the search never saw.
        long planningSeed = SeededRandom.Derive(options.Seed, long.MinValue);
        IPart Robust(Scenario side) => new SimulatedPart(side, Draws(side, options, PlanningLegs, planningSeed));

        List<Scenario> sides = scenario.SharedPlatforms ? [scenario] : scenario.ByDirection();
        return options.Objective switch
        {
            Objective.Simulation => sides.ConvertAll<IPart>(side => new SimulatedPart(side, new Fluctuation())),
            Objective.Robust => sides.ConvertAll(Robust),
            Objective.Qubo => scenario.Directions().ConvertAll(Formulated),
        };
    }

    /// <summary>Costs the scheme on the simulator. That is never cancelled, since it is the result.</summary>
    private static SolveResult Finish(
        Scenario scenario,
        SolveOptions options,
        List<IPart> parts,
        PartResult[] results,
        HybridSearch search,
        CancellationToken cancellation
    )
    {
        SimulationResult Simulate(Scheme some, Fluctuation? fluctuation) =>
            Simulator.Run(scenario, some, fluctuation, CancellationToken.None);

        // Afresh, since a walker's running total gathers rounding.
        static double Value(IPart part, PartResult result) => part.CreateProblem().Evaluate(result.Best.Genes);

        Fluctuation draws = Draws(scenario, options, CostingLegs, options.Seed);
        draws = draws with { Draws = options.Draws ?? draws.Draws };
        Scheme scheme = Scheme.Join([.. parts.Zip(results, (part, result) => part.Decode(result.Best.Genes))]);
        SimulationResult costed = Simulate(scheme, draws);
        SimulationResult onBaseTimes = draws.Rate > 0 ? Simulate(scheme, null) : costed;
        Scheme yardstick = DispatchRules.FirstComeFirstServed(new LineModel(scenario)).ToScheme();
        return new SolveResult(scenario, scheme, costed.Cost, Simulate(yardstick, draws).Cost, options, results)
        {
            Timetable = onBaseTimes.Timetable,
            Conflicts = costed.Conflicts,
            LowerBound = LowerBound.Of(scenario, draws),
            Fluctuation = draws,
            Energies = options.Objective == Objective.Qubo ? [.. scenario.Directions().Zip(parts.Zip(results, Value))] : [],
            Interrupted = cancellation.IsCancellationRequested,
            Seconds = search.Seconds,
        };
    }
}
