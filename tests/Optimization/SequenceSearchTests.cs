namespace QuantumRail.Tests;

/// <summary>Searching and refining on lines with overtaking and shared track.</summary>
public class SequenceSearchTests
{
    private const double Tolerance = 1e-8;

    private static readonly Scenario SingleTrack = Scenario.Load(Files.Case("crossings/single-10.json"));

    private static readonly RefinementOptions WithoutCircuits = new() { Refiner = Refiner.Exhaustive, Rounds = 3 };

    public static TheoryData<Algorithm> AllNine => [.. Algorithms.OfPaper];

    [Fact]
    public void EveryPlanHasGenesAndAllGenesAreAPlan()
    {
        foreach (int seed in Enumerable.Range(0, 300))
        {
            Scenario line = Make.SharedLine(seed);
            var model = new LineModel(line);
            var problem = new SequenceProblem(model, new Fluctuation());
            var plan = SequencePlan.Of(model, Make.SequencedScheme(line, seed));
            SequencePlan copy = problem.Code.Decode(problem.Code.Encode(plan));
            Assert.Equal(plan.Tracks, copy.Tracks);
            Assert.Equal(plan.TurnsOnTracks(), copy.TurnsOnTracks());

            int[] genes = Array.ConvertAll(problem.Sizes, new SeededRandom(seed).Next);
            double simulated = Simulator.Run(line, problem.Code.Decode(genes).ToScheme()).Cost.Total;
            Assert.Equal(simulated, problem.Evaluate(genes), Tolerance);
        }
    }

    [Fact]
    public void AWalkersCostIsTheSimulatorsAndNeverBelowTheBound()
    {
        int stepsTaken = 0;
        foreach (int seed in Enumerable.Range(0, 150))
        {
            Scenario line = Make.SharedLine(seed, mostTrains: 4 + seed % 20);
            var draws = new Fluctuation { Rate = seed % 3 == 0 ? 0.3 : 0, Draws = 2 };
            var problem = new SequenceProblem(new LineModel(line), draws);
            var random = new SeededRandom(seed);
            IWalker walker = problem.Walk(Array.ConvertAll(problem.Sizes, random.Next));
            for (int step = 0; step < 200; step++)
            {
                walker.Propose(random);
                if (walker.TryAccept(random.NextExponential()))
                {
                    stepsTaken++;
                    Assert.Equal(problem.Evaluate(walker.Genes()), walker.Cost, Tolerance);
                }
            }

            Scheme scheme = problem.Code.Decode(walker.Genes()).ToScheme();
            Assert.Equal(Simulator.Run(line, scheme, draws).Cost.Total, walker.Cost, Tolerance);
            Assert.True(problem.Bound <= walker.Cost + Tolerance, $"seed {seed}");
        }

        Assert.InRange(stepsTaken, 3000, int.MaxValue);
    }

    [Fact]
    public void ATrialIsCutShortOnlyIfItCostsMoreThanTheCeiling()
    {
        foreach (int seed in Enumerable.Range(0, 100))
        {
            Scenario line = Make.SharedLine(seed, mostTrains: 30);
            var model = new LineModel(line);
            var editor = new SequenceEditor(DispatchRules.BestSequence(model, Simulator.Total), [model.Run]);
            var sampler = new SequenceMoveSampler(editor);
            var random = new SeededRandom(seed);
            for (int step = 0; step < 50; step++)
            {
                editor.Try(sampler.DrawOneOrTwo(sampler.Legs.Any, random));
                double simulated = Simulator.Run(line, editor.Trial.ToScheme()).Cost.Total;
                Assert.Equal(simulated, editor.TrialCost(ceiling: simulated + Tolerance), Tolerance);
                Assert.True(editor.TrialCost(ceiling: simulated - 1) > simulated - 1);
            }
        }
    }

    [Theory]
    [MemberData(nameof(AllNine))]
    public void EachAlgorithmBeatsFirstComeFirstServedOnSingleTrack(Algorithm algorithm)
    {
        var options = new SolveOptions { Algorithm = algorithm, Refinement = WithoutCircuits };
        SolveResult result = Scheduler.Solve(SingleTrack, options);
        Assert.Equal(0, result.Conflicts);
        Assert.Equal(result.Cost.Total, result.FinalValue, Tolerance);
        Assert.InRange(result.Cost.Total, result.LowerBound, 0.8 * result.FirstComeFirstServed.Total);
    }

    [Theory]
    [InlineData("overtaking-12", 112.5)]
    [InlineData("single-10", 236)]
    [InlineData("partly-single-20", 310.5)]
    public void AShortRunOfAnnealingComesNearTheBestKnown(string name, double bestKnown)
    {
        var frontStage = new FrontStageOptions { Evaluations = 200_000 };
        var options = new SolveOptions { FrontStage = frontStage, Refinement = WithoutCircuits };
        SolveResult result = Scheduler.Solve(Scenario.Load(Files.Case($"crossings/{name}.json")), options);
        Assert.InRange(result.Cost.Total, result.LowerBound, 1.05 * bestKnown);
    }

    [Fact]
    public void OnTinyLinesTheSearchFindsTheOptimumOfAllPlans()
    {
        var options = new SolveOptions { FrontStage = new() { Evaluations = 5000 }, Refinement = WithoutCircuits };
        foreach (int seed in Enumerable.Range(0, 40))
        {
            Scenario line = Make.SharedLine(seed, mostTrains: 3, mostStations: 3);
            double optimum = AllPlans(new LineModel(line)).Min(Simulator.Total);
            SolveResult result = Scheduler.Solve(line, options);
            Assert.Equal(optimum, result.Cost.Total, Tolerance);
            Assert.True(result.LowerBound <= optimum + Tolerance, $"seed {seed}");
        }
    }

    [Fact]
    public void AllowingOvertakingDoesNotMakeTheDefaultSearchWorse()
    {
        string file = File.ReadAllText(Files.Case("mixed-24.json"));
        var withOvertaking = Scenario.Parse(file.Replace("\"trains\":", "\"overtaking\": true, \"trains\":"));
        var options = new SolveOptions { Refinement = WithoutCircuits };
        double without = Scheduler.Solve(Scenario.Parse(file), options).FrontStageValue;
        SolveResult result = Scheduler.Solve(withOvertaking, options);
        Assert.NotNull(result.Scheme.Sequence);
        Assert.InRange(result.Cost.Total, result.LowerBound, without);
    }

    [Theory]
    [InlineData(true, Objective.Simulation)]
    [InlineData(false, Objective.Simulation)]
    [InlineData(true, Objective.Robust)]
    public void AnyLineIsSolvedWithoutConflictAndNoWorseThanByRule(bool overtaking, Objective objective)
    {
        foreach (int seed in Enumerable.Range(0, objective == Objective.Robust ? 8 : 60))
        {
            var options = new SolveOptions
            {
                Objective = objective,
                Draws = 2,
                FrontStage = new FrontStageOptions { Evaluations = 100 },
                Refinement = WithoutCircuits with { WindowKind = WindowKind.Mixed, Window = 6 },
            };
            SolveResult result = Scheduler.Solve(Make.SharedLine(seed, overtaking), options);
            Assert.Equal(0, result.Conflicts);
            Assert.Equal(overtaking, result.Scheme.Sequence is not null);
            if (objective == Objective.Simulation)
            {
                Assert.Equal(result.Cost.Total, result.FinalValue, Tolerance);
                Assert.InRange(result.Cost.Total, result.LowerBound - Tolerance, result.FirstComeFirstServed.Total + Tolerance);
            }
        }
    }

    [Theory]
    [InlineData(WindowKind.Moves)]
    [InlineData(WindowKind.Paths)]
    public void EachKindOfWindowImprovesASchemeWithoutASequenceAndKeepsAGoodOne(WindowKind kind)
    {
        var options = new SolveOptions { Refinement = WithoutCircuits with { WindowKind = kind, Rounds = 60 } };
        var best = Scheme.Load(Files.Case("crossings/single-10.scheme.json"));
        Scheme inTurn = best.WithSequence(null);
        double before = Simulator.Run(SingleTrack, inTurn).Cost.Total;
        SolveResult refined = Scheduler.Refine(SingleTrack, inTurn, options);
        Assert.Equal(before, refined.FrontStageValue, Tolerance);
        Assert.InRange(refined.Cost.Total, refined.LowerBound, before / 2);
        Assert.InRange(Scheduler.Refine(SingleTrack, best, options).Cost.Total, refined.LowerBound, 236);
    }

    [Theory]
    [InlineData(WindowKind.Moves)]
    [InlineData(WindowKind.Paths)]
    public void AWindowsStartChangesNothingAndHasTheCostAsItsEnergy(WindowKind kind)
    {
        var problem = new SequenceProblem(new LineModel(SingleTrack), new Fluctuation());
        double cost = problem.Evaluate(problem.Hint!);
        foreach (int seed in Enumerable.Range(0, 20))
        {
            Window window = problem.ChooseWindow(problem.Hint!, kind, 12, new SeededRandom(seed), CancellationToken.None)!;
            Assert.Equal(problem.Hint, window.Apply(window.Start));
            Assert.Equal(cost, window.Qubo.Energy(window.Start), Tolerance);
        }
    }

    private static IEnumerable<SequencePlan> AllPlans(LineModel model)
    {
        IEnumerable<int> LegsThatCanFollow(int[] legs) =>
            Enumerable.Range(0, model.Legs).Except(legs).Where(leg => model.IsFirstLeg(leg) || legs.Contains(leg - 1));

        List<int[]> sequences = [[]];
        List<int[]> trackLists = [[]];
        foreach (int trackCount in model.TrackCount)
        {
            sequences = [.. sequences.SelectMany(LegsThatCanFollow, Append)];
            trackLists = [.. trackLists.SelectMany(_ => Enumerable.Range(0, trackCount), Append)];
        }

        return sequences.SelectMany(_ => trackLists, (sequence, tracks) => new SequencePlan(model, sequence, tracks));
    }

    private static int[] Append(int[] list, int item) => [.. list, item];
}
