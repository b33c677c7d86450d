namespace QuantumRail.Tests;

public class SubspaceTests
{
    private static readonly CircuitOptions Ring = new() { Mixer = Mixer.XyRing };

    [Fact]
    public void TheWholeCaseStudyStartsAt875()
    {
        QaoaResult result = Qaoa.Evaluate(
            Make.CaseStudyQubo(),
            [0],
            [0],
            new QaoaOptions { Circuit = Ring, Backend = new SubspaceBackend() }
        );
        Assert.Equal(875, result.Expectation, 1e-9);
        Assert.Equal(48, result.Optimum);
        Assert.Equal(120.0 / 3125, result.ValidProbability, 1e-12);
        Assert.Equal(2400.0 / 3125 / (1 << 20), result.OptimumProbability!.Value, 1e-15);
    }

    [Fact]
    public void SeparateBlocksGiveWhatTheFullStateGives()
    {
        Qubo qubo = DepthExperiment.Cut(Scenario.CaseStudy, 16);
        QaoaResult On(IBackend backend) =>
            Qaoa.Evaluate(
                qubo,
                [0.004, 0.05],
                [-0.5, -0.3],
                new QaoaOptions
                {
                    Circuit = Ring,
                    Backend = backend,
                    CvarAlpha = 0.8,
                    Top = 40,
                }
            );
        static double[] Figures(QaoaResult r) =>
            [
                r.Expectation,
                r.Cvar,
                r.ValidProbability,
                r.OptimumProbability!.Value,
                r.ApproximationRatio!.Value,
                .. r.Top.Select(outcome => outcome.Probability),
            ];
        Assert.Equal(2, new Partition(qubo).Blocks().Count);
        Assert.Equal(Figures(On(new StateVectorBackend())), Figures(On(new SubspaceBackend())), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void ABlockLargeEnoughToSplitGivesWhatTheFullStateGives()
    {
        var ansatz = new Ansatz(Make.Qubo(20, 6, [0, 1, 2], [3, 4, 5, 6, 7]), Ring);
        double[] angles = [0.1, 0.2, -0.5, -0.3];
        (double full, double[] slopes) = ((IGradientBackend)new StateVectorBackend())
            .Differentiate(ansatz.Bind(angles), default)!
            .Value;
        (double cut, double[] gradient) = ((IGradientBackend)new SubspaceBackend())
            .Differentiate(ansatz.Bind(angles), default)!
            .Value;
        Assert.Equal([full, .. slopes], (double[])[cut, .. gradient], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void TheAdjointGradientMatchesFiniteDifferences() =>
        StateVectorTests.MatchesDifferences(
            new SubspaceBackend(),
            new Ansatz(Make.Qubo(11, 4, [0, 1, 2, 9], [3, 10], [4, 7, 8]), Ring),
            [0.3, 0.5, -0.2, -0.7, 1.1, 0.4]
        );

    [Theory]
    [InlineData(Mixer.X)]
    [InlineData(Mixer.Warm)]
    public void AMixerThatLeavesTheSubspaceIsRefused(Mixer mixer) =>
        Check.Refused(
            () =>
                new SubspaceBackend().Run(
                    new Ansatz(Make.Qubo(4, 1, [1, 2, 3]), new CircuitOptions { Mixer = mixer }).Bind([0.1], [0.2])
                ),
            "variables 1, 2, 3",
            "xy-ring"
        );

    [Theory]
    [InlineData(
        "Ryy(beta, qubits[neighbour], qubits[b]);",
        "Ryy(0.9 * beta, qubits[neighbour], qubits[b]);",
        "do not keep it one-hot"
    )]
    [InlineData("Rzz(2.0 * gamma", "Rxx(2.0 * gamma", "between groups")]
    public void AnEditThatLeavesTheSubspaceIsRefused(string original, string replacement, string cause)
    {
        using var scratch = new Scratch();
        var ansatz = new Ansatz(Make.Qubo(4, 1, [1, 2, 3]), Ring with { Kernels = scratch.EditKernels(original, replacement) });
        Check.Refused(() => new SubspaceBackend().Run(ansatz.Bind([0.1], [0.2])), cause);
    }
}
