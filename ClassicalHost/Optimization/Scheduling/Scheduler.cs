using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Finds schemes: scenario → search problem → front stage → refinement → scheme → simulator.</summary>
public static class Scheduler
{
    /// <summary>The rate of the paper's dynamic experiment.</summary>
    private const double PaperFluctuation = 0.2;

    // Legs times draws: for each evaluation of the robust objective, and for costing a result.
    private const int PlanningLegs = 10_000;
    private const int CostingLegs = 100_000;
    private const int FewestDraws = 10;
    private const int MostDraws = 1000;

    // Roughly the time to simulate one leg, and the overhead of an evaluation in legs.
    private const double NanosecondsForLeg = 4;
    private const int OverheadLegs = 200;

    /// <summary>A step on a sequence takes about as long as this many on an order.</summary>
    private const int SequenceSlowdown = 3;

    // The default budget grows with the cube of the legs, up to a limit. Five trains on four sections get 200,000 evaluations.
    private const double EvaluationsForCubedLeg = 25;
    private const double FewestUsualEvaluations = 5e4;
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
        SolveOptions given = options ?? new SolveOptions();
        options = WithFittedAnnealing(scenario, given);
        Algorithms.RequireSearch(options.Algorithm!.Value, nameof(options.Algorithm));

        // The search's clock starts here, so a head start counts against the time limit.
        var search = new HybridSearch(options, progress, cancellation);
        HeadStart? headStart = HeadStart.IsDue(scenario, given) ? HeadStart.Find(scenario, given, progress, cancellation) : null;
        List<IPart> parts = Split(scenario, options, headStart?.Scheme);
        PartResult[] results = search.Run([.. parts.Select(part => (Func<ISearchProblem>)part.CreateProblem)]);
        results = headStart?.FollowedBy(results) ?? results;
        return search.Deliver(Finish(scenario, options, parts, results, search, cancellation));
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
        return search.Deliver(Finish(scenario, options, parts, results, search, cancellation));
    }

    /// <summary>The search problems of a scenario, in the order of <see cref="SolveResult.Parts"/>.</summary>
    internal static IEnumerable<ISearchProblem> Problems(Scenario scenario, SolveOptions options) =>
        Split(scenario, options).Select(part => part.CreateProblem());

    /// <summary>The options with the default, unless they name an algorithm.</summary>
    internal static SolveOptions WithFittedAnnealing(Scenario scenario, SolveOptions options)
    {
        int legs = scenario.BySharedTrack().Max(Legs);
        bool isRobust = options.Objective == Objective.Robust;
        int legsInEvaluation = isRobust ? Math.Max(PlanningLegs, FewestDraws * legs) : legs + OverheadLegs;
        double nanoseconds = NanosecondsForLeg * legsInEvaluation * (scenario.Overtaking ? SequenceSlowdown : 1);
        double enough = Math.Clamp(EvaluationsForCubedLeg * Math.Pow(legs, 3), FewestUsualEvaluations, MostUsualEvaluations);
        return (SolveOptions)options.WithDefaultAlgorithm(Algorithm.QsaQaoa, nanoseconds, enough);
    }

    internal static double RateOfFluctuation(SolveOptions options) =>
        options.Fluctuation ?? (options.Objective == Objective.Robust ? PaperFluctuation : 0);

    internal static Scheme SchemeOf(List<IPart> parts, PartResult[] results) =>
        Scheme.Join([.. parts.Zip(results, (part, result) => part.Decode(result.Best.Genes))]);

    private static int Legs(Scenario scenario) => scenario.Trains.Sum(train => train.Legs);

    /// <summary>The draws for costing or for planning. Their number falls with the size, to keep the work about level.</summary>
    private static Fluctuation Draws(Scenario scenario, SolveOptions options, int legsInAll, long seed) =>
        new()
        {
            Rate = RateOfFluctuation(options),
            Draws = Math.Clamp(legsInAll / Legs(scenario), FewestDraws, MostDraws),
            Seed = seed,
        };

    /// <summary>The directions are apart unless they share track or platforms. A QUBO does not see the platforms.</summary>
    /// <param name="scenario">The problem.</param>
    /// <param name="options">The objective.</param>
    /// <param name="start">A scheme for a search of sequences to start from.</param>
    internal static List<IPart> Split(Scenario scenario, SolveOptions options, Scheme? start = null)
    {
        if (options.Formulation is not null && options.Objective != Objective.Qubo)
        {
            throw new InputException("`Formulation`: this needs `Objective = qubo`");
        }

        IFormulation formulation = options.Formulation ?? Formulations.Create();

        // Not cancelled, since there is no answer to return before there is a QUBO.
        IPart Formulated(Scenario side) =>
            new FormulatedPart(scenario, side.Directions()[0], formulation, CancellationToken.None);

        IPart Simulated(Scenario side, Fluctuation draws) =>
            side.Overtaking ? new SequencedPart(side, draws, start) : new SimulatedPart(side, draws);

        // The planning draws have a stream of their own, so the result is costed on draws that the search never saw.
        long planningSeed = SeededRandom.Derive(options.Seed, long.MinValue);
        IPart Robust(Scenario side) => Simulated(side, Draws(side, options, PlanningLegs, planningSeed));

        List<Scenario> sides = scenario.SharedPlatforms ? [scenario] : scenario.BySharedTrack();
        return options.Objective switch
        {
            Objective.Simulation => sides.ConvertAll(side => Simulated(side, new Fluctuation())),
            Objective.Robust => sides.ConvertAll(Robust),
            Objective.Qubo => scenario.BySharedTrack().ConvertAll(Formulated),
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
        Scheme scheme = SchemeOf(parts, results);
        SimulationResult costed = Simulate(scheme, draws);
        SimulationResult onBaseTimes = draws.Rate > 0 ? Simulate(scheme, null) : costed;
        Scheme yardstick = DispatchRules.Yardstick(new LineModel(scenario));
        IEnumerable<string> sides = scenario.BySharedTrack().Select(side => side.DirectionName());
        return new SolveResult(scenario, scheme, costed.Cost, Simulate(yardstick, draws).Cost, options, results)
        {
            Timetable = onBaseTimes.Timetable,
            Conflicts = costed.Conflicts,
            LowerBound = LowerBound.Of(scenario, draws),
            Fluctuation = draws,
            Energies = options.Objective == Objective.Qubo ? [.. sides.Zip(parts.Zip(results, Value))] : [],
            Interrupted = cancellation.IsCancellationRequested,
            Seconds = search.Seconds,
        };
    }
}
