namespace QuantumRail.Tests;

public class RefinementTests
{
    private static readonly Scenario Mixed12 = Scenario.Load(Files.Case("mixed-12.json"));

    [Fact]
    public void RefinementAloneClosesTheGapFromANaiveScheme()
    {
        SolveResult result = Scheduler.Refine(Scenario.CaseStudy, Naive(Scenario.CaseStudy));
        Assert.Equal((48, 40, 0), (result.FrontStageValue, result.Cost.Total, result.Conflicts));
        Assert.True(result.Refinement.Circuits > 0);
    }

    [Fact]
    public void TheRoundsGoOnWhileTheyGainUnlessTheyAreLimited()
    {
        var control = new RefinementOptions { Refiner = Refiner.Perturb };
        Assert.True(Refine(control, 1).Refinement.Rounds > 650);
        Assert.Equal(50, Refine(control with { Rounds = 50 }, 1).Refinement.Rounds);
    }

    [Fact]
    public void ReheatingLeavesALocalOptimumThatDescentCannot()
    {
        double Total(int seed, RefinementOptions refinement) =>
            Refine(refinement with { Refiner = Refiner.Exhaustive }, seed).Cost.Total;

        // A patience of 50 ends the rounds just before the first reheating.
        double descent = Enumerable.Range(1, 3).Average(seed => Total(seed, new RefinementOptions { Patience = 50 }));
        double reheated = Enumerable.Range(1, 3).Average(seed => Total(seed, new RefinementOptions()));
        Assert.True(reheated < descent, $"{reheated} against {descent}");

        // That is 97% of the way from the naive 472.5 to the best known 100.5.
        Assert.InRange(reheated, 0, 111.6);
    }

    [Theory]
    [InlineData(WindowKind.Moves)]
    [InlineData(WindowKind.Paths)]
    public void QaoaGainsMoreThanPerturbOnTheSameWindows(WindowKind kind)
    {
        ISearchProblem problem = Scheduler.Problems(Mixed12, new SolveOptions()).Single();
        int[] genes = problem.Hint!;
        var random = new SeededRandom(1);
        Window[] windows = [.. Enumerable.Range(0, 60).Select(_ => problem.ChooseWindow(genes, kind, 12, random, default)!)];
        double MeanBest(Refiner name)
        {
            IRefiner refiner = Refiners.For(new SearchOptions { Refinement = new() { Refiner = name } }, default);
            double Best(Window window, int seed) =>
                refiner.Propose(window, seed, default).Strings.Append(window.Start).Min(z => problem.Evaluate(window.Apply(z)));
            return windows.Select(Best).Average();
        }

        Assert.True(MeanBest(Refiner.Qaoa) < MeanBest(Refiner.Perturb));
    }

    [Theory]
    [InlineData(WindowKind.Moves)]
    [InlineData(WindowKind.Paths)]
    [InlineData(WindowKind.Mixed)]
    public void TrialsAreNeverKeptAndTheKindOfWindowIsTheOneAskedFor(WindowKind kind)
    {
        var idle = new IdleRefiner();
        SolveResult result = Refine(new RefinementOptions { Custom = idle, WindowKind = kind, Patience = 80 }, 1);
        Assert.Equal((result.FrontStageValue, 0, 80), (result.FinalValue, result.Refinement.Improvements, idle.Seen.Count));
        Assert.Equal(kind != WindowKind.Moves, idle.Seen.Exists(window => !window.Qubo.OneHot.IsEmpty));
        Assert.Equal(kind != WindowKind.Paths, idle.Seen.Exists(window => window.Qubo.OneHot.IsEmpty));

        // One shape for each kind, so the Q# is compiled once for it.
        IEnumerable<string> shapes = idle.Seen.Select(window =>
            $"{window.Qubo.Variables}: {string.Join('|', window.Qubo.OneHot.Select(group => string.Join(',', group)))}"
        );
        Assert.Equal(kind == WindowKind.Mixed ? 2 : 1, shapes.Distinct().Count());
    }

    [Fact]
    public void TheResultDoesNotDependOnTheThreads()
    {
        string On(int threads) =>
            Scheduler
                .Refine(Mixed12, Naive(Mixed12), new SolveOptions { Threads = threads, Refinement = new() { Rounds = 20 } })
                .ToJson();
        Assert.Equal(On(1), On(4));
    }

    [Fact]
    public void AWindowOfPathsStartsAtTheAnswerAndTheControlsKeepItOneHot()
    {
        int windows = 0;
        foreach (int seed in Enumerable.Range(0, 150))
        {
            var options = new SolveOptions { Objective = seed % 5 == 0 ? Objective.Robust : Objective.Simulation };
            ISearchProblem problem = Scheduler.Problems(Make.Scenario(seed, mostTrains: 12), options).First();
            var random = new SeededRandom(seed);
            int[] genes = Array.ConvertAll(problem.Sizes, random.Next);
            int qubits = 2 + seed % 15;
            if (problem.ChooseWindow(genes, WindowKind.Paths, qubits, random, default) is not { } window)
            {
                continue;
            }

            windows++;
            Assert.InRange(window.Qubo.Variables, 2, qubits);
            Assert.Equal(problem.Evaluate(genes), window.Qubo.Energy(window.Start), 1e-6);
            Assert.Equal(problem.Evaluate(genes), problem.Evaluate(window.Apply(window.Start)), 1e-6);
            IRefiner[] controls = [new PerturbRefiner(new()), new ExhaustiveRefiner(new())];
            foreach (IReadOnlyList<string> strings in controls.Select(control => control.Propose(window, seed, default).Strings))
            {
                Assert.NotEmpty(strings);
                Assert.Distinct(strings.Append(window.Start));
                Assert.All(strings, z => Assert.All(window.Qubo.OneHot, group => Assert.Single(group, j => z[j] == '1')));
            }
        }

        Assert.True(windows > 100, $"only {windows} windows");
    }

    [Fact]
    public void APathsWeightCarriesWhatItsTrialDoesToOtherTrains()
    {
        static TrainPath Path(int train, double cost, double start) => new(train, cost, [new Occupation(0, start, start + 1)]);

        var builder = new PathWindow(new PathTrial([Path(0, 0, 0), Path(1, 5, 1)], 100), qubits: 4);
        builder.Offer(new PathTrial([Path(1, 0, 0), Path(0, 2, 1)], 90));
        builder.Offer(new PathTrial([Path(1, 0, 0), Path(0, 4, 2)], 95));
        Window window = builder.Form(new OneAtATime(), paths => [.. paths.Select(path => path.Train)], 0)!;

        Assert.Equal(("1010", 100, 90), (window.Start, window.Qubo.Energy("1010"), window.Qubo.Energy("0101")));
        Assert.Equal([1, 0], window.Apply("0101"));
        Assert.All(["1001", "0110"], conflict => Assert.True(window.Qubo.Energy(conflict) > 100));
    }

    [Theory]
    [InlineData(Algorithm.QgaQaoa)]
    [InlineData(Algorithm.QpsoQaoa)]
    [InlineData(Algorithm.QsaQaoa)]
    public void EachHybridSolvesTheCaseStudyOnThePathsQubo(Algorithm algorithm)
    {
        var options = new SolveOptions
        {
            Algorithm = algorithm,
            Objective = Objective.Qubo,
            Formulation = Formulations.Create("paths"),
        };
        foreach (int seed in Enumerable.Range(1, 5))
        {
            SolveResult result = Scheduler.Solve(Scenario.CaseStudy, options with { Seed = seed });
            Assert.Equal((40, 40, 0), (result.Cost.Total, result.FinalValue, result.Conflicts));
            Assert.True(result.Refinement.Circuits > 0);
        }
    }

    /// <summary>The trains in order of readiness, with the tracks dealt to each direction's trains in turn.</summary>
    private static Scheme Naive(Scenario scenario)
    {
        var plan = new Plan(new LineModel(scenario));
        int[] order = [.. plan.Order.OrderBy(train => plan.Model.Ready[train])];
        order.CopyTo(plan.Order, 0);
        foreach (IEnumerable<int> side in order.GroupBy(train => scenario.Trains[train].Direction))
        {
            foreach ((int turn, int train) in side.Index())
            {
                for (int leg = plan.Model.FirstLeg[train]; leg < plan.Model.FirstLeg[train + 1]; leg++)
                {
                    plan.Tracks[leg] = turn % plan.Model.TrackCount[leg];
                }
            }
        }

        return plan.ToScheme();
    }

    private static SolveResult Refine(RefinementOptions refinement, int seed) =>
        Scheduler.Refine(Mixed12, Naive(Mixed12), new SolveOptions { Refinement = refinement, Seed = seed });

    private sealed class IdleRefiner : IRefiner
    {
        public string Name => "idle";

        public List<Window> Seen { get; } = [];

        public Proposal Propose(Window window, long seed, CancellationToken cancellation)
        {
            Seen.Add(window);
            return new Proposal([window.Start]);
        }
    }

    /// <summary>A railway that is no line: one resource, which holds one train.</summary>
    private sealed class OneAtATime : IPathRules
    {
        public Precedence Compare(TrainPath first, TrainPath second)
        {
            if (first.Occupations[0].End <= second.Occupations[0].Start)
            {
                return Precedence.FirstLeads;
            }

            return second.Occupations[0].End <= first.Occupations[0].Start ? Precedence.SecondLeads : Precedence.None;
        }
    }
}
