namespace QuantumRail.Tests;

public class SearchTests
{
    public static TheoryData<Algorithm> Algorithms => [.. Optimization.Algorithms.OfPaper];

    /// <summary>All trains in one queue on track 1.</summary>
    private static Scheme Poor =>
        new(
            Scenario.CaseStudy.Trains.Select(train => train.Id),
            Scenario.CaseStudy.Trains.ToDictionary(train => train.Id, _ => (int[])[1, 1, 1, 1])
        );

    [Fact]
    public void TheDefaultProvesTheOptimumOnTwentySeedsAndRunsRealCircuits() => Assert.All(Enumerable.Range(1, 20), seed =>
        {
            SolveResult result = Scheduler.Solve(Scenario.CaseStudy, new SolveOptions { Seed = seed });
            Assert.Equal(
                (Algorithm.QsaQaoa, 40, true, 0),
                (result.Algorithm, result.Cost.Total, result.IsProvenOptimal, result.Conflicts)
            );
            Assert.True(result.Refinement.Circuits > 0);
            Assert.Equal(result.FrontStageValue > 40, result.Refinement.Improvements > 0);
        });

    [Fact]
    public void TheDefaultIsAsGoodOnOtherLinesOfThePapersSize()
    {
        // The paper's best algorithm ends at 25 here.
        Assert.Equal(24, Scheduler.Solve(Scenario.Load(Files.Case("five-trains.json"))).Cost.Total);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EachAlgorithmSolvesTheCaseStudyUnderBothObjectives(Algorithm algorithm)
    {
        Assert.Equal(40, Scheduler.Solve(Scenario.CaseStudy, new SolveOptions { Algorithm = algorithm }).Cost.Total);
        SolveResult result = Scheduler.Solve(
            Scenario.CaseStudy,
            new SolveOptions { Algorithm = algorithm, Objective = Objective.Qubo }
        );
        Assert.All(Enum.GetValues<Direction>().Select(direction => new RailwayQubo(Scenario.CaseStudy, direction)), side =>
            Assert.Equal(48, side.Qubo.Energy(side.Encode(result.Scheme)))
        );
        Assert.Equal(
            algorithm is Algorithm.Sa or Algorithm.Qsa or Algorithm.QsaQaoa ? 10_000 : 20_000,
            result.FrontStageEvaluations
        );
        Assert.Equal(algorithm.IsHybrid(), result.Refinement.Circuits > 0);
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EachAlgorithmBeatsRandomSearchAndIgnoresTheThreadCount(Algorithm algorithm)
    {
        Scenario scenario = ScaleExperiment.Generate(Scenario.CaseStudy, 12, 3);
        SolveResult On(int threads) =>
            Scheduler.Solve(
                scenario,
                new SolveOptions
                {
                    Algorithm = algorithm,
                    Objective = Objective.Qubo,
                    Threads = threads,
                }
            );
        var random = new SeededRandom(1);
        double blind = Scheduler
            .Problems(scenario, new SolveOptions { Objective = Objective.Qubo })
            .Sum(problem => Enumerable.Range(0, 10_000).Min(_ => problem.Evaluate(Array.ConvertAll(problem.Sizes, random.Next))));
        SolveResult result = On(1);
        Assert.True(result.FinalValue < blind, $"{result.FinalValue} against {blind}");
        Assert.Equal(result.ToJson(), On(4).ToJson());
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void AnyScenarioGetsAValidSchemeThatCostsWhatTheSearchSays(Algorithm algorithm)
    {
        foreach (int seed in Enumerable.Range(0, 12))
        {
            Scenario scenario = Make.Scenario(seed, mostTrains: 1 + seed, mostStations: 2 + seed / 3, mostTracks: 1 + seed % 3);
            var options = new SolveOptions
            {
                Algorithm = algorithm,
                FrontStage = new() { Evaluations = 300 },
                Refinement = new()
                {
                    Rounds = 2,
                    Window = 4,
                    Layers = 1,
                },
            };
            SolveResult result = Scheduler.Solve(scenario, options);
            Assert.Equal(result.Cost.Total, result.FinalValue, 1e-9);
            Assert.InRange(result.Cost.Total, result.LowerBound - 1e-9, result.FirstComeFirstServed.Total);
            Assert.Equal(0, Scheduler.Solve(scenario, options with { Objective = Objective.Qubo }).Conflicts);
        }
    }

    [Theory]
    [InlineData(Objective.Simulation, Refiner.Qaoa)]
    [InlineData(Objective.Qubo, Refiner.Qaoa)]
    [InlineData(Objective.Simulation, Refiner.Perturb)]
    [InlineData(Objective.Qubo, Refiner.Exhaustive)]
    public void RefinementAloneImprovesAPoorScheme(Objective objective, Refiner refiner)
    {
        SolveResult result = Scheduler.Refine(
            Scenario.CaseStudy,
            Poor,
            new SolveOptions
            {
                Objective = objective,
                Refinement = new() { Refiner = refiner, Patience = 10 },
            }
        );
        Assert.Equal(
            objective == Objective.Qubo ? 240 : Simulator.Run(Scenario.CaseStudy, Poor).Cost.Total,
            result.FrontStageValue
        );
        Assert.True(result.FinalValue < 0.5 * result.FrontStageValue && result.Refinement.Improvements > 0);
        Assert.Equal(refiner == Refiner.Qaoa, result.Refinement.Circuits > 0);
    }

    [Fact]
    public void ImprovementsComeFromTheCircuitsSamplesAndNotFromTheProbes()
    {
        // With no chance of a flip the warm start is the current scheme itself, and no layer can move it.
        var frozen = new RefinementOptions { Flip = 0, Patience = 10, WindowKind = WindowKind.Moves };
        SolveResult result = Scheduler.Refine(Scenario.CaseStudy, Poor, new SolveOptions { Refinement = frozen });
        Assert.Equal(
            (result.FrontStageValue, 0, 20),
            (result.FinalValue, result.Refinement.Improvements, result.Refinement.Rounds)
        );
    }

    [Theory]
    [InlineData(Objective.Simulation)]
    [InlineData(Objective.Qubo)]
    public void WalkersAndWindowsAgreeWithFullEvaluation(Objective objective)
    {
        foreach (int seed in Enumerable.Range(0, 60))
        {
            Scenario scenario = Make.Scenario(seed, mostTrains: 12);
            ISearchProblem problem = Scheduler.Problems(scenario, new SolveOptions { Objective = objective }).First();
            double Exact(int[] genes) =>
                problem is QuboProblem bare ? bare.Links.Qubo.Energy(bare.Bits(genes)) : problem.Evaluate(genes);
            var random = new SeededRandom(seed);
            IWalker walker = problem.Walk(Array.ConvertAll(problem.Sizes, random.Next));
            for (int step = 0; step < 300; step++)
            {
                (double before, double allowance) = (walker.Cost, 3 * random.NextExponential());
                walker.Propose(random);
                walker.TryAccept(allowance);
                Assert.Equal(Exact(walker.Genes()), walker.Cost, 1e-9);
                Assert.True(walker.Cost <= before + allowance);
            }

            // A window is exact for up to two moves, and a QUBO's for any string that repair leaves alone.
            if (problem.ChooseWindow(walker.Genes(), WindowKind.Moves, 6, random, default) is { } window)
            {
                IEnumerable<string> strings = Make.AllStrings(window.Qubo.Variables)
                    .Where(z => objective == Objective.Simulation ? z.Count('1') <= 2 : z == window.Start);
                Assert.All(strings, z => Assert.Equal(problem.Evaluate(window.Apply(z)), window.Qubo.Energy(z), 1e-9));
            }
        }
    }

    [Fact]
    public void AShortCutNeverRejectsAMoveThatFullSimulationWouldAccept()
    {
        foreach (int seed in Enumerable.Range(0, 100))
        {
            Scenario scenario = Make.Scenario(seed, mostTrains: 14);
            var model = new LineModel(scenario);
            (var plan, var dispatcher, var random) = (
                Plan.Of(model, Make.Scheme(scenario, seed)),
                new Dispatcher(model, model.Run),
                new SeededRandom(seed)
            );
            dispatcher.Rebase(plan, 0, model.Trains - 1);
            for (int step = 0; step < 100; step++)
            {
                (Plan trial, Move move) = (plan.Clone(), MoveSampler.Draw(plan, random.Next(model.Trains), random));
                move.Apply(trial);
                double full = new Dispatcher(model, model.Run).Total(trial);
                Assert.Equal(full, dispatcher.Total(trial, move.First, move.Last, full));
                Assert.True(dispatcher.Total(trial, move.First, move.Last, full - 0.1) > full - 0.1);
            }
        }
    }

    [Theory]
    [InlineData("burst-10", 101)]
    [InlineData("headway-16", 412.5)]
    public void TheDefaultReachesTheBestKnownCost(string name, double best) =>
        Assert.InRange(Scheduler.Solve(Scenario.Load(Files.Case($"{name}.json"))).Cost.Total, 0, best);

    [Fact]
    public void TheRobustSchemeBeatsAnOptimalOneOnFreshDraws()
    {
        var options = new SolveOptions
        {
            Objective = Objective.Robust,
            Fluctuation = 0.4,
            FrontStage = new() { Evaluations = 5000 },
            Refinement = new() { Rounds = 1 },
        };
        double Mean(Scheme scheme) =>
            Simulator
                .Run(
                    Scenario.CaseStudy,
                    scheme,
                    new Fluctuation
                    {
                        Rate = 0.4,
                        Draws = 3000,
                        Seed = 99,
                    }
                )
                .Cost.Total;
        Assert.True(
            Mean(Scheduler.Solve(Scenario.CaseStudy, options).Scheme) < Mean(Scheme.Load(Files.Case("case-study.scheme.json")))
        );
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void ACancelledSearchReturnsItsBestSoFar(Algorithm algorithm)
    {
        var options = new SolveOptions { Algorithm = algorithm, TimeLimit = TimeSpan.FromHours(1) };
        SolveResult result = Scheduler.Solve(
            Scenario.Load(Files.Case("mixed-24.json")),
            options,
            null,
            new CancellationToken(canceled: true)
        );
        Assert.Equal((true, 0, 0), (result.Interrupted, result.Conflicts, result.Refinement.Rounds));
    }

    [Fact]
    public void ATimeLimitOutlastsTheUsualBudget()
    {
        var scenario = Scenario.Load(Files.Case("mixed-12.json"));
        var options = new SolveOptions
        {
            Algorithm = Algorithm.Sa,
            FrontStage = new() { Iterations = 1 },
        };
        Assert.True(Scheduler.Solve(scenario, options).Cost.Total > 150);

        using var stop = new StopBelow(150);
        SolveResult result = Scheduler.Solve(scenario, options with { TimeLimit = TimeSpan.FromMinutes(5) }, stop, stop.Token);
        Assert.InRange(result.Cost.Total, 100.5, 150);
    }

    private sealed class StopBelow(double cost) : CancellationTokenSource, IProgress<SearchProgress>
    {
        public void Report(SearchProgress value)
        {
            if (value.Best < cost)
            {
                Cancel();
            }
        }
    }
}
