namespace QuantumRail.Tests;

public class GibbsTests
{
    private static readonly CircuitOptions Ring = new() { Mixer = Mixer.XyRing };
    private static readonly double[] Angles = [0.3, 0.5, -0.7, 0.4];

    /// <summary>Two blocks, one of two groups and one of a group and a free variable.</summary>
    private static readonly Qubo TwoBlocks = new(
        10,
        [new(0, 0, 1), new(1, 4, 3), new(2, 5, -2), new(3, 3, 0.5), new(6, 9, 1.5), new(7, 7, -1), new(9, 9, -0.25)],
        offset: 4,
        oneHot: [[0, 1, 2], [3, 4, 5], [6, 7, 8]]
    );

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(5)]
    public void EveryKindOfBlockFollowsTheDefinition(double eta)
    {
        Circuit circuit = new Ansatz(TwoBlocks, Ring).Bind(Angles);
        using Distribution blocks = new SubspaceBackend().Run(circuit);
        using Distribution fullState = new StateVectorBackend().Run(circuit);
        using Distribution table = new QdkBackend().Run(circuit);
        using Distribution shots = blocks.Measure(200, seed: 1);
        Assert.Equal(2, blocks.Blocks.Count);
        Assert.All([blocks, fullState, table, shots], distribution =>
        {
            double mean = distribution.Top(1 << 10).Sum(outcome => outcome.Probability * Math.Exp(-eta * outcome.Energy));
            Assert.Equal(-Math.Log(mean), distribution.Gibbs(eta), 1e-10);
        });
    }

    /// <summary>The full state has rounding noise on strings that are not one-hot, and some of those lie far lower.</summary>
    [Theory]
    [InlineData(1e4)]
    [InlineData(1e9)]
    public void ALargeEtaSeesOnlyTheLowestPossibleString(double eta)
    {
        Qubo qubo = SubspaceTests.QuboWithGroups(16, [4, 4, 4, 4]);
        Circuit circuit = new Ansatz(qubo, Ring).Bind(Angles);
        using Distribution oneHot = new SubspaceBackend().Run(circuit);
        using Distribution fullState = new StateVectorBackend().Run(circuit);
        Outcome best = oneHot.Top(256).MinBy(outcome => outcome.Energy)!;
        Assert.True(Elimination.LowestEnergy(qubo, default) < best.Energy - 1);

        double expected = eta * best.Energy - Math.Log(best.Probability);
        Assert.Equal(expected, oneHot.Gibbs(eta), 1e-12 * eta);
        Assert.Equal(expected, fullState.Gibbs(eta), 1e-12 * eta);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(500)]
    public void TheAdjointGradientOverSeveralBlocksMatchesFiniteDifferences(double eta) =>
        AssertMatchesDifferences(new SubspaceBackend(), new Ansatz(TwoBlocks, Ring), eta);

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    [InlineData(500)]
    public void TheAdjointGradientOfTheFullStateMatchesFiniteDifferences(double eta) =>
        AssertMatchesDifferences(new StateVectorBackend(), new Ansatz(TwoBlocks), eta);

    [Fact]
    public void TheAdjointGradientOverSeveralBatchesMatchesFiniteDifferences() =>
        AssertMatchesDifferences(new SubspaceBackend(), new Ansatz(SubspaceTests.QuboWithGroups(22, [5, 5, 3]), Ring), eta: 0.2);

    [Fact]
    public void ThreadsDoNotChangeTheResult()
    {
        Circuit circuit = new Ansatz(SubspaceTests.QuboWithGroups(22, [5, 5, 3]), Ring).Bind(Angles);
        (double value, double[] gradient) = Differentiate(new SubspaceBackend { Threads = 1 }, circuit, eta: 2);
        (double valueOnThree, double[] gradientOnThree) = Differentiate(new SubspaceBackend { Threads = 3 }, circuit, eta: 2);
        Assert.Equal(value, valueOnThree);
        Assert.Equal(gradient, gradientOnThree);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AnEtaOutOfRangeIsRefused(double eta)
    {
        Circuit circuit = new Ansatz(TwoBlocks, Ring).Bind(Angles);
        using Distribution state = new SubspaceBackend().Run(circuit);
        Check.Refused(() => state.Gibbs(eta), "`eta`");
        Check.Refused(() => Differentiate(new SubspaceBackend(), circuit, eta), "`eta`");
        Check.Refused(() => Differentiate(new StateVectorBackend(), circuit, eta), "`eta`");
    }

    private static (double Value, double[] Gradient) Differentiate(IBackend backend, Circuit circuit, double eta) =>
        backend.Gradient(circuit, eta, default)!.Value;

    private static void AssertMatchesDifferences(IBackend backend, Ansatz ansatz, double eta)
    {
        double Gibbs(double[] at)
        {
            using Distribution state = backend.Run(ansatz.Bind(at));
            return state.Gibbs(eta);
        }

        SubspaceTests.AssertMatchesDifferences(Gibbs, Angles, Differentiate(backend, ansatz.Bind(Angles), eta));
    }
}
