namespace QuantumRail.Tests;

/// <summary>What a user's own front stage can rely on.</summary>
public class FrontStageTests
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    [Theory]
    [InlineData(null, 10_000)]
    [InlineData(37, 37)]
    public void AStageIsDoneAtItsBudgetAndItsBestAnswerIsKept(int? evaluations, int expected)
    {
        SearchRun run = NewRun(new FrontStageOptions { Evaluations = evaluations });
        var costs = new List<double>();
        var stage = new Stage(search =>
        {
            // One array serves all evaluations, so the run must copy what it keeps.
            var genes = new int[search.Sizes.Count];
            while (!search.Done)
            {
                Assert.Equal((double)costs.Count / expected, search.Progress);
                search.Start(member: 1).CopyTo(genes, 0);
                costs.Add(search.Evaluate(genes));
            }
        });

        run.Execute(stage, time: null);

        Candidate best = run.Elite.Members[0];
        Assert.Equal(expected, costs.Count);
        Assert.Equal(costs.Min(), best.Cost);
        Assert.Equal(best.Cost, run.Problem.Evaluate(best.Genes));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStageThatEvaluatesNothingIsCalledOnceAndGetsTheFirstStart(bool isTimed)
    {
        SearchRun run = NewRun();
        int calls = 0;

        run.Execute(new Stage(_ => calls++), isTimed ? Hour : null);

        Assert.Equal(1, calls);
        Assert.Equal(run.Problem.Hint, Assert.Single(run.Elite.Members).Genes);
    }

    [Fact]
    public void AStageThatOnlyWaitsIsToldWhenTheTimeIsUp()
    {
        SearchRun run = NewRun();

        run.Execute(new Stage(search => SpinWait.SpinUntil(() => search.Done)), TimeSpan.FromMilliseconds(1));

        Assert.Equal(1, run.Evaluations);
    }

    [Fact]
    public void UnderATimeLimitEachCallHasANewSeedAndRoomToEvaluate()
    {
        // Enough calls for a budget that kept growing eightfold to overflow.
        const int Calls = 100;
        using var stop = new CancellationTokenSource();
        var seeds = new List<long>();
        var stage = new Stage(search =>
        {
            Assert.False(search.Done);
            search.Evaluate(search.Start(0));
            Assert.InRange(search.Progress, 0, 1);
            seeds.Add(search.Seed);
            if (seeds.Count == Calls)
            {
                stop.Cancel();
            }
        });

        NewRun(cancellation: stop.Token).Execute(stage, Hour);

        Assert.Equal(Calls, seeds.Distinct().Count());
    }

    [Fact]
    public void AnAnswerOfTheWrongLengthIsRefused()
    {
        InputException error = Assert.Throws<InputException>(() => NewRun().Evaluate([0, 0]));
        Assert.Equal("an answer must have 25 genes, not 2", error.Message);
    }

    [Theory]
    [InlineData(-1, "gene 5 must be from 0 to 4, not -1")]
    [InlineData(5, "gene 5 must be from 0 to 4, not 5")]
    public void AGeneOutOfRangeIsRefused(int value, string message)
    {
        SearchRun run = NewRun();
        int[] genes = run.Start(0);
        genes[5] = value;
        Assert.Equal(message, Assert.Throws<InputException>(() => run.Evaluate(genes)).Message);
    }

    [Fact]
    public void ABudgetOfNothingIsRefused()
    {
        InputException error = Assert.Throws<InputException>(() => NewRun().Execute(new StageWithNoBudget(), time: null));
        Assert.Equal("the budget of the front stage idle must be at least 1", error.Message);
    }

    [Fact]
    public void GrayCodeGivesBackEveryValueThatItWrote()
    {
        for (int size = 1; size <= 40; size++)
        {
            var code = new GrayCode([3, size]);
            for (int value = 0; value < size; value++)
            {
                int[] genes = [value % 3, value];
                Assert.Equal(genes, code.Decode(code.Encode(genes)));
            }
        }
    }

    /// <summary>On one direction of the case study: five trains, each with a position and four tracks.</summary>
    private static SearchRun NewRun(FrontStageOptions? options = null, CancellationToken cancellation = default)
    {
        var problem = new SchemeProblem(new LineModel(Scenario.CaseStudy.ByDirection()[0]), new Fluctuation());
        return new SearchRun(problem, options ?? new FrontStageOptions(), seed: 1, improved: _ => { }, cancellation);
    }

    private sealed class Stage(Action<SearchRun> search) : IFrontStage
    {
        public string Name => "mine";

        public void Search(SearchRun run) => search(run);
    }

    private sealed class StageWithNoBudget : IFrontStage
    {
        public string Name => "idle";

        public long Budget(FrontStageOptions options) => 0;

        public void Search(SearchRun run) => Assert.Fail("A stage with no budget must not be started.");
    }
}
