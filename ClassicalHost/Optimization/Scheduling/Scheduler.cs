using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Finds schemes: scenario → search problem → front stage → refinement → scheme → simulator.</summary>
public static class Scheduler
{
    private const double PaperFluctuation = 0.2;

    // Legs times draws: for each evaluation of the robust objective, and for costing a result.
    private const int PlanningLegs = 10_000;
    private const int CostingLegs = 100_000;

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
        options = Settle(scenario, options ?? new SolveOptions());
        var search = new HybridSearch(options, progress, cancellation);
        List<Part> parts = Split(scenario, options);
        return Finish(
            scenario,
            options,
            options.Algorithm,
            parts,
            search.Run(parts.ConvertAll(part => part.Create)),
            search,
            cancellation
        );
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
        options ??= new SolveOptions();
        var search = new HybridSearch(options, progress, cancellation);
        List<Part> parts = Split(scenario, options);
        PartResult[] results = search.Refine(
            parts.ConvertAll(part => (part.Create(), part.Encode(Plan.Of(part.Model, start.For(part.Model.Scenario)))))
        );
        return Finish(scenario, options, null, parts, results, search, cancellation);
    }

    /// <summary>The search problems of a scenario, in the order of <see cref="SolveResult.Parts"/>.</summary>
    internal static IEnumerable<ISearchProblem> Problems(Scenario scenario, SolveOptions options) =>
        Split(scenario, options).Select(part => part.Create());

    /// <summary>Up to the paper's size the default is the paper's best, qpso-qaoa at Table 3's settings, which reaches the optimum there.</summary>
    private static SolveOptions Settle(Scenario scenario, SolveOptions options)
    {
        List<Scenario> sides = scenario.ByDirection();
        int legs = sides.Max(side => side.Trains.Sum(train => train.Legs));
        bool isSmall =
            legs <= 20
            && sides.TrueForAll(side => side.Trains.Length <= 5)
            && options is { TimeLimit: null, Objective: not Objective.Robust };
        return options.Algorithm is null && isSmall
            ? options with
            {
                Algorithm = Algorithm.QpsoQaoa,
            }
            : (SolveOptions)
                options.Settled(
                    4 * (options.Objective == Objective.Robust ? Math.Max(PlanningLegs, 10 * legs) : legs + 200),
                    2e6
                );
    }

    /// <summary>The draws for costing or for planning. Their number falls with the scenario's size, to keep the work about level.</summary>
    private static Fluctuation Draws(Scenario scenario, SolveOptions options, int legsInAll, long seed) =>
        new()
        {
            Rate = options.Fluctuation ?? (options.Objective == Objective.Robust ? PaperFluctuation : 0),
            Draws = Math.Clamp(legsInAll / scenario.Trains.Sum(train => train.Legs), 10, 1000),
            Seed = seed,
        };

    /// <summary>The directions share nothing but, if the scenario says so, platforms. The QUBO does not see even those.</summary>
    private static List<Part> Split(Scenario scenario, SolveOptions options)
    {
        if (options.Objective == Objective.Qubo)
        {
            return scenario
                .ByDirection()
                .ConvertAll(side =>
                {
                    var encoding = new RailwayQubo(side, side.Trains[0].Direction);
                    var problem = new QuboProblem(encoding.Qubo, genes => RailwayQubo.Genes(encoding.ToPlan(genes)));
                    return new Part(new LineModel(side), () => problem, RailwayQubo.Genes, encoding.ToPlan, problem);
                });
        }

        return (scenario.SharedPlatforms ? [scenario] : scenario.ByDirection()).ConvertAll(side =>
        {
            var model = new LineModel(side);
            Fluctuation planning =
                options.Objective == Objective.Robust
                    ? Draws(side, options, PlanningLegs, SeededRandom.Derive(options.Seed, long.MinValue))
                    : new();
            return new Part(
                model,
                () => new SchemeProblem(model, planning),
                SchemeProblem.Encode,
                genes => SchemeProblem.Decode(genes, new Plan(model))
            );
        });
    }

    private static SolveResult Finish(
        Scenario scenario,
        SolveOptions options,
        Algorithm? algorithm,
        List<Part> parts,
        PartResult[] results,
        HybridSearch search,
        CancellationToken cancellation
    )
    {
        Scheme scheme = Scheme.Join([.. parts.Zip(results, (part, result) => part.Decode(result.Best.Genes).ToScheme())]);
        Fluctuation draws = Draws(scenario, options, CostingLegs, options.Seed);
        draws = draws with { Draws = options.Draws ?? draws.Draws };
        SimulationResult Run(Scheme some, Fluctuation? fluctuation) =>
            Simulator.Run(scenario, some, fluctuation, CancellationToken.None);
        SimulationResult costed = Run(scheme, draws);
        return new SolveResult(
            scenario,
            scheme,
            costed.Cost,
            Run(DispatchRules.FirstComeFirstServed(new LineModel(scenario)).ToScheme(), draws).Cost,
            options,
            results
        )
        {
            Algorithm = algorithm,
            Timetable = (draws.Rate > 0 ? Run(scheme, null) : costed).Timetable,
            Conflicts = costed.Conflicts,
            LowerBound = LowerBound.Of(scenario, draws),
            Fluctuation = draws,
            Energies =
            [
                .. parts
                    .Zip(results)
                    .Where(pair => pair.First.Qubo is not null)
                    .Select(pair =>
                        (pair.First.Model.Scenario.Trains[0].Direction, pair.First.Qubo!.Evaluate(pair.Second.Best.Genes))
                    ),
            ],
            Interrupted = cancellation.IsCancellationRequested,
            Seconds = search.Seconds,
        };
    }

    /// <summary>Trains that can be scheduled on their own, and the way between their plans and the genes of a search.</summary>
    private sealed record Part(
        LineModel Model,
        Func<ISearchProblem> Create,
        Func<Plan, int[]> Encode,
        Func<int[], Plan> Decode,
        QuboProblem? Qubo = null
    );
}
