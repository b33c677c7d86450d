using System.Text.Json.Nodes;
using CustomBackend;

namespace QuantumRail.Tests;

/// <summary>What every backend must do. To check another, derive a class and return it from <see cref="Create"/>.</summary>
public abstract class BackendConformance
{
    private static readonly JsonArray Cases = JsonNode.Parse(File.ReadAllText(Files.Case("qaoa.json")))!.AsArray();

    public static TheoryData<int> CaseNumbers => [.. Enumerable.Range(0, Cases.Count)];

    /// <summary>Whether the backend takes circuits that leave the one-hot subspace of a QUBO with groups.</summary>
    protected virtual bool LeavesSubspace => true;

    [Theory]
    [MemberData(nameof(CaseNumbers))]
    public void GivesTheIndependentlyComputedValues(int number)
    {
        JsonNode known = Cases[number]!;
        double[] Angles(string key) => [.. known[key]!.AsArray().Select(angle => (double)angle!)];
        using Distribution state = Create()
            .Run(new Ansatz(Qubo.Parse(known["qubo"]!.ToJsonString())).Bind(Angles("gamma"), Angles("beta")));
        Assert.Equal((double)known["expectation"]!, state.Expectation(), 1e-9);
        Assert.All(known["probabilities"]?.AsObject() ?? [], outcome =>
            Assert.Equal((double)outcome.Value!, state.Probability(outcome.Key), 1e-9)
        );
    }

    [Theory]
    [InlineData(Mixer.X)]
    [InlineData(Mixer.XyRing)]
    [InlineData(Mixer.XyComplete)]
    [InlineData(Mixer.Warm)]
    public void AgreesWithMicrosoftsSimulatorOnRandomQubosInBothLayouts(Mixer mixer)
    {
        foreach (Layout layout in Enum.GetValues<Layout>())
        {
            Qubo qubo = Make.Qubo(
                9,
                (int)mixer + 10 * (int)layout,
                LeavesSubspace || mixer is Mixer.XyRing or Mixer.XyComplete
                    ?
                    [
                        [5, 0, 3, 8],
                        [1, 6],
                        [7],
                    ]
                    : []
            );
            Circuit Bind(Layout on) =>
                new Ansatz(qubo, new CircuitOptions { Mixer = mixer, Layout = on }).Bind(
                    [0.3, -0.8, 1.9],
                    [-0.6, Math.PI / 2, 0.25]
                );
            Check.SameProbabilities(new QdkBackend().Run(Bind(Layout.AllToAll)), Create().Run(Bind(layout)), qubo.Variables);
        }
    }

    [Fact]
    public void TheXyMixerStartsEvenAndStaysOneHot()
    {
        var ansatz = new Ansatz(Make.Qubo(8, 3, [0, 1, 2, 3, 4], [5, 6, 7]), new CircuitOptions { Mixer = Mixer.XyRing });
        using Distribution start = Create().Run(ansatz.Bind([], [])),
            end = Create().Run(ansatz.Bind([0.7, 0.2], [0.9, -0.4]));
        string[] oneHot = [.. Make.AllStrings(8).Where(z => z.AsSpan(..5).Count('1') == 1 && z.AsSpan(5..).Count('1') == 1)];
        Assert.All(oneHot, z => Assert.Equal(1.0 / 15, start.Probability(z), 1e-12));
        Assert.Equal(1, oneHot.Sum(end.Probability), 1e-12);
        Assert.True(oneHot.Max(end.Probability) > 0.1);
    }

    [Fact]
    public void TwoProblemsOfOneShapeShareNothing()
    {
        IBackend shared = Create();
        Circuit Bind(int seed) => new Ansatz(Make.Qubo(4, seed)).Bind([0.4], [-0.3]);
        using Distribution first = shared.Run(Bind(1)),
            second = shared.Run(Bind(2)),
            alone = Create().Run(Bind(1));
        Assert.NotEqual(first.Expectation(), second.Expectation(), 1e-3);
        Assert.Equal(alone.Expectation(), first.Expectation(), 1e-12);
        Check.SameProbabilities(Create().Run(Bind(2)), shared.Run(Bind(2)), 4);
    }

    [Fact]
    public void AnEditedRotationInTheQSharpChangesTheResult()
    {
        using var scratch = new Scratch();
        var options = new CircuitOptions { Kernels = scratch.EditKernels("Rx(2.0 * beta, qubit)", "Rx(1.0 * beta, qubit)") };
        Qubo qubo = Make.Qubo(4, 5);
        using Distribution edited = Create().Run(new Ansatz(qubo, options).Bind([0.4], [-0.6])),
            usual = Create().Run(new Ansatz(qubo).Bind([0.4], [-0.6]));
        Assert.NotEqual(usual.Expectation(), edited.Expectation(), 0.01);
        Check.SameProbabilities(new QdkBackend().Run(new Ansatz(qubo).Bind([0.4], [-0.3])), edited, 4);
    }

    [Fact]
    public void AStateTooLargeIsRefused() =>
        Check.Refused(() => Create().Run(new Ansatz(Make.Qubo(44, 1)).Bind([0.1], [0.1])), "44 qubits");

    protected abstract IBackend Create();
}

public class StateVectorConformance : BackendConformance
{
    protected override IBackend Create() => new StateVectorBackend();
}

public class QdkConformance : BackendConformance
{
    protected override IBackend Create() => new QdkBackend();
}

public class SubspaceConformance : BackendConformance
{
    protected override bool LeavesSubspace => false;

    protected override IBackend Create() => new SubspaceBackend();
}

public class GateByGateConformance : BackendConformance
{
    protected override IBackend Create() => new GateByGateBackend();
}
