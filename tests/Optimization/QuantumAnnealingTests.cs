namespace QuantumRail.Tests;

public class QuantumAnnealingTests
{
    /// <summary>So strong that tanh(Γ/T) rounds to 1, which leaves no coupling.</summary>
    private static readonly TransverseField Uncoupled = new(50, 50);

    [Fact]
    public void ASchemeWalkersGainIsTheChangeInSharedSuccessorsAndTracks()
    {
        var gains = new List<int>();
        for (int seed = 0; seed < 60; seed++)
        {
            var model = new LineModel(Make.Scenario(seed, mostTrains: 9));
            gains.AddRange(CheckGains(new SchemeProblem(model, new Fluctuation()), genes => Decisions(model, genes), seed));
        }

        Assert.Contains(gains, gain => gain > 1);
        Assert.Contains(gains, gain => gain < -1);
    }

    [Fact]
    public void AQuboWalkersGainIsTheChangeInSharedGenes()
    {
        var gains = new List<int>();
        for (int seed = 0; seed < 30; seed++)
        {
            Qubo qubo = Make.Qubo(14, seed, [0, 1, 2], [3, 4, 5, 6]);
            gains.AddRange(CheckGains(new QuboProblem(qubo, repair: null, loose: [[7, 8, 9]]), Decisions, seed));
        }

        // Only a chain of moves can change more than one gene.
        Assert.Contains(gains, gain => gain > 1);
        Assert.Contains(gains, gain => gain < -1);
    }

    /// <summary>Halfway as well as at the end, since a coupling that only acts once the walk is cold changes nothing.</summary>
    [Theory]
    [InlineData(0.5, 1.5)]
    [InlineData(1, 2)]
    public void CoupledReplicasShareMoreOfAScheme(double progress, double leastRatio)
    {
        var model = new LineModel(Scenario.Load(Files.Case("mixed-24.json")).ByDirection()[0]);
        var problem = new SchemeProblem(model, new Fluctuation());

        double coupled = MeanAgreement(problem, new QuantumAnnealing(), progress, genes => Decisions(model, genes));
        double apart = MeanAgreement(problem, new QuantumAnnealing(Uncoupled), progress, genes => Decisions(model, genes));

        Assert.True(coupled > leastRatio * apart, $"{coupled} against {apart}");
    }

    [Fact]
    public void TheCouplingLocksTheBitsOfAnEvenRingTogether()
    {
        // The maximum cut of a ring has two opposite optima, so replicas that walk apart share half of their bits on average.
        const int Bits = 200;
        var terms = new List<Term>();
        for (int bit = 0; bit < Bits; bit++)
        {
            terms.Add(new Term(bit, bit, -2));
            terms.Add(new Term(bit, (bit + 1) % Bits, 2));
        }

        var problem = new QuboProblem(new Qubo(Bits, terms), repair: null);

        Assert.InRange(MeanAgreement(problem, new QuantumAnnealing(), progress: 1, Decisions), 0.8, 1);
        Assert.InRange(MeanAgreement(problem, new QuantumAnnealing(Uncoupled), progress: 1, Decisions), 0.35, 0.65);
    }

    /// <summary>Moves two walkers in turn, and compares each gain with a count of all decisions before and after.</summary>
    private static List<int> CheckGains(ISearchProblem problem, Func<int[], string[]> decisionsOf, int seed)
    {
        var random = new SeededRandom(seed);
        int[] start = Array.ConvertAll(problem.Sizes, random.Next);
        IWalker walker = problem.Walk(start);
        IWalker other = problem.Walk(start);
        int SharedNow() => Shared(decisionsOf(walker.Genes()), decisionsOf(other.Genes()));

        var gains = new List<int>();
        for (int step = 0; step < 200; step++)
        {
            int before = SharedNow();
            walker.Propose(random);
            int gain = walker.AgreementGain(other);
            double threshold = random.Chance(0.7) ? double.PositiveInfinity : 0;
            if (walker.TryAccept(threshold))
            {
                Assert.Equal(before + gain, SharedNow());
                gains.Add(gain);
            }
            else
            {
                Assert.Equal(before, SharedNow());
            }

            (walker, other) = (other, walker);
        }

        return gains;
    }

    /// <summary>The share of decisions on which neighbouring replicas agree at some point of a run, over eight seeds.</summary>
    private static double MeanAgreement(
        ISearchProblem problem,
        QuantumAnnealing stage,
        double progress,
        Func<int[], string[]> decisionsOf
    )
    {
        var shares = new List<double>();
        for (int seed = 1; seed <= 8; seed++)
        {
            List<string[]> ring = RingAt(problem, stage, progress, seed).ConvertAll(replica => decisionsOf(replica.Genes()));
            for (int index = 0; index < ring.Count; index++)
            {
                shares.Add((double)Shared(ring[index], ring[(index + 1) % ring.Count]) / ring[index].Length);
            }
        }

        return shares.Average();
    }

    /// <summary>The replicas of a run that is stopped part of the way through its budget.</summary>
    private static List<IWalker> RingAt(ISearchProblem problem, QuantumAnnealing stage, double progress, int seed)
    {
        const int Budget = 30_000;
        using var stop = new CancellationTokenSource();
        var watched = new WatchedProblem(problem, (int)(progress * Budget), stop);
        var options = new FrontStageOptions { Evaluations = Budget, IsFitted = true };
        new SearchRun(watched, options, seed, improved: _ => { }, stop.Token).Execute(stage, time: null);
        return watched.Walkers;
    }

    private static int Shared(string[] one, string[] other) => one.Zip(other).Count(pair => pair.First == pair.Second);

    private static string[] Decisions(int[] genes) => Array.ConvertAll(genes, gene => $"{gene}");

    /// <summary>Each train's successor, and its tracks.</summary>
    private static string[] Decisions(LineModel model, int[] genes)
    {
        Plan plan = SchemeProblem.Decode(genes, new Plan(model));
        var decisions = new List<string>();
        for (int train = 0; train < model.Trains; train++)
        {
            int next = Array.IndexOf(plan.Order, train) + 1;
            decisions.Add(next < model.Trains ? $"{plan.Order[next]}" : "last");
            decisions.Add(string.Join(' ', plan.TracksOf(train).ToArray()));
        }

        return [.. decisions];
    }

    /// <summary>Keeps the walkers that a stage starts, and cancels the run after a number of their steps.</summary>
    private sealed class WatchedProblem(ISearchProblem problem, int steps, CancellationTokenSource stop) : ISearchProblem
    {
        private int taken;

        public List<IWalker> Walkers { get; } = [];

        public int[] Sizes => problem.Sizes;

        public int[]? Hint => problem.Hint;

        public double Bound => problem.Bound;

        public (double Hot, double Cold) Temperatures(SeededRandom random) => problem.Temperatures(random);

        public double Evaluate(int[] genes) => problem.Evaluate(genes);

        public Window? ChooseWindow(int[] genes, WindowKind kind, int qubits, SeededRandom random, CancellationToken stop) =>
            null;

        public IWalker Walk(int[] genes)
        {
            var walker = new WatchedWalker(problem.Walk(genes), CountStep);
            Walkers.Add(walker);
            return walker;
        }

        private void CountStep()
        {
            taken++;
            if (taken == steps)
            {
                stop.Cancel();
            }
        }
    }

    private sealed class WatchedWalker(IWalker inner, Action stepped) : IWalker
    {
        public double Cost => Inner.Cost;

        public TransverseField Field => Inner.Field;

        private IWalker Inner { get; } = inner;

        public int[] Genes() => Inner.Genes();

        public void Propose(SeededRandom random) => Inner.Propose(random);

        public int AgreementGain(IWalker other) => Inner.AgreementGain(((WatchedWalker)other).Inner);

        public bool TryAccept(double threshold)
        {
            stepped();
            return Inner.TryAccept(threshold);
        }
    }
}
