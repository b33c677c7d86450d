using System.Numerics;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public class MpsTests
{
    private static readonly double[] Gamma = [0.35, 0.6];
    private static readonly double[] Beta = [-0.5, -0.3];

    private static readonly CircuitOptions Ring = new() { Mixer = Mixer.XyRing };

    /// <summary>Six groups of four in a ring with a chord. The state needs a bond of 64.</summary>
    private static readonly Ansatz SixGroups = new(GroupsOnEdges([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (1, 4)]), Ring);

    [Theory]
    [InlineData(Mixer.X)]
    [InlineData(Mixer.XyRing)]
    [InlineData(Mixer.XyGrover)]
    public void SparseProblemsMatchTheStateVectorAtAnglesOfAnySize(Mixer mixer)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            // A dense circuit has one shape whatever the terms, so it is compiled once. Few weights make equal rows.
            var random = new Random(seed);
            IEnumerable<Term> terms = Make.Qubo(10, seed).Terms.Where(_ => random.Next(4) <= seed % 4);
            terms = terms.Select(term => seed % 3 == 0 ? term with { Weight = Math.Sign(term.Weight) } : term);
            var qubo = new Qubo(10, [.. terms], 1.5, [[7, 0, 4], [1, 9, 3, 6]]);
            double[] Angles() => [.. Gamma.Select(_ => (4 * random.NextDouble() - 2) * Math.Pow(0.01, random.Next(3)))];
            AssertExact(new Ansatz(qubo, new CircuitOptions { Mixer = mixer, Dense = true }).Bind(Angles(), Angles()));
        }
    }

    [Theory]
    [InlineData("CY(qubits[0], qubits[2]); CCNOT(qubits[2], qubits[0], qubits[1]); Ryy(beta, qubits[1], qubits[5]);")]
    [InlineData("Rxx(beta, qubits[0], qubits[2]); Controlled Ry(qubits[1...], (beta, qubits[0])); SX(qubits[1]);")]
    public void AUsersGatesAndHelpersMatchTheStateVector(string statements)
    {
        using var scratch = new Scratch();
        Kernels kernels = scratch.EditKernels(UserKernelTests.XMixerBody, statements + UserKernelTests.XMixerBody);
        var qubo = new Qubo(6, Make.Qubo(6, 1).Terms.Where(term => term.J - term.I < 2));
        AssertExact(new Ansatz(qubo, new CircuitOptions { Kernels = kernels }).Bind(Gamma, Beta));
    }

    [Fact]
    public void AMixerThatBreaksTheGroupsRunsOnSingleQubits()
    {
        using var scratch = new Scratch();
        Kernels kernels = scratch.EditKernels("Ungrouped(mixer.Groups, qubits));", "qubits);");
        AssertExact(new Ansatz(Make.Qubo(5, 1, [0, 2, 3]), Ring with { Kernels = kernels }).Bind(Gamma, Beta));
    }

    [Fact]
    public void AnEntangledHelperIsSummedOver()
    {
        // H and CX make a Bell pair of variable 0 and the helper, which is qubit 2. Variable 1 copies the helper.
        var ansatz = new Ansatz(new Qubo(2, []));
        Gate[] gates = [new(GateKind.H, 0), new(GateKind.Cx, 0, 2), new(GateKind.Cx, 2, 1), new(GateKind.H, 2)];
        DigitCircuit lowered = DigitLowering.Lower(ansatz, new GateList(3, gates, [0, 1]));
        var chain = Chain.Of(ansatz, lowered.Digits, lowered.Stages.SelectMany(stage => stage.Diagonal));
        var state = MatrixProductState.Of(lowered, chain, bond: 2, new Multiplier(1, default));
        var sampler = new ChainSampler(state.RightCanonical(), chain, variables: 2);

        Assert.Equal(0.5, sampler.Probability("11"), 1e-12);
        Assert.Equal(0, sampler.Probability("10"), 1e-12);
        Assert.Equal(["00", "11"], sampler.Sample(100, 1).Distinct().Order());
    }

    [Fact]
    public void ItConvergesToTheSubspaceBackendAndEstimatesItsFidelity()
    {
        Circuit circuit = SixGroups.Bind(Gamma, Beta);
        using Distribution exact = new SubspaceBackend().Run(circuit);
        IReadOnlyList<Outcome> outcomes = exact.Top(4096);
        double lastDistance = 1;
        foreach (int bond in (int[])[4, 8, 16, 32])
        {
            using Distribution cut = new MpsBackend { Bond = bond }.Run(circuit);
            double distance = outcomes.Sum(outcome => Math.Abs(outcome.Probability - cut.Probability(outcome.Bits))) / 2;
            Assert.False(cut.IsExact);
            Assert.InRange(distance, 1e-6, lastDistance);

            // No measurement tells two states further apart than their trace distance.
            Assert.InRange(distance / Math.Sqrt(1 - cut.Truncation!.Fidelity), 0.2, 1);
            Assert.Equal(outcomes.Sum(outcome => outcome.Energy * cut.Probability(outcome.Bits)), cut.Expectation(), 1e-9);
            lastDistance = distance;
        }

        using Distribution whole = new MpsBackend { Bond = 64 }.Run(circuit);
        Assert.True(whole.IsExact);
        Assert.Equal(exact.Expectation(), whole.Expectation(), 1e-9);
    }

    [Fact]
    public void AShuffledPathOfAHundredIsExactAtBondTwo()
    {
        Qubo path = Shuffled(new Qubo(100, Enumerable.Range(0, 99).Select(i => new Term(i, i + 1, 1 + i % 3))), seed: 1);
        Circuit circuit = new Ansatz(path).Bind([0.4], [-0.3]);
        using Distribution outcomes = new MpsBackend { Bond = 2 }.Run(circuit);
        Assert.True(outcomes.IsExact);
        Assert.Equal(new LightConeBackend().Expectation(circuit), outcomes.Expectation(), 1e-9);
    }

    [Fact]
    public void TheOrderOfTheVariablesDoesNotMatter()
    {
        // A ring with a random perfect matching is 3-regular, but for a chord that falls on the ring.
        int[] nodes = [.. Enumerable.Range(0, 30)];
        new Random(1).Shuffle(nodes);
        IEnumerable<Term> chords = nodes.Chunk(2).Select(pair => new Term(pair[0], pair[1], 1));
        var graph = new Qubo(30, [.. chords, .. nodes.Select(node => new Term(node, (node + 1) % 30, 1))]);

        var backend = new MpsBackend { Bond = 4 };
        using Distribution first = backend.Run(new Ansatz(graph).Bind([0.9], [-0.4]));
        using Distribution second = backend.Run(new Ansatz(Shuffled(graph, seed: 2)).Bind([0.9], [-0.4]));
        Assert.False(first.IsExact);
        Assert.Equal(first.Expectation(), second.Expectation(), 1e-9);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 3, 7)]
    [InlineData(131, 130, 133)]
    public void ProductsAreRightAndTheSameOnAnyThreads(int rows, int depth, int columns)
    {
        ComplexMatrix left = RandomMatrix(rows, depth);
        ComplexMatrix right = RandomMatrix(depth, columns);
        ComplexMatrix alone = new Multiplier(1, default).Product(left, right);
        ComplexMatrix shared = new Multiplier(3, default).Product(left, right);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                Complex sum = Enumerable.Range(0, depth).Aggregate(Complex.Zero, (so, k) => so + left[row, k] * right[k, column]);
                Assert.True((sum - alone[row, column]).Magnitude < 1e-12 && alone[row, column] == shared[row, column]);
            }
        }
    }

    [Fact]
    public void AResultSaysHowWrongItMayBe()
    {
        var options = new QaoaOptions { Circuit = Ring, Backend = Backends.Create("mps", new BackendOptions { Bond = 6 }) };
        QaoaResult result = Qaoa.Evaluate(SixGroups.Qubo, Gamma, Beta, options);
        JsonNode json = JsonNode.Parse(result.ToJson())!;
        Assert.False((bool)json["exact"]!);
        Assert.Equal(6, (int)json["truncation"]!["bond"]!);
        double atHalf = new MpsBackend { Bond = 3 }.Expectation(result.Circuit);
        Assert.Equal(atHalf, (double)json["truncation"]!["expectationAtHalfBond"]!);
        Assert.Contains("APPROXIMATE", result.ToText(), StringComparison.Ordinal);

        // A thousand of the 4,096 one-hot strings get near the optimum, and no other string counts.
        Assert.InRange((double)json["bestSample"]!["uniformEnergy"]!, result.Optimum!.Value - 1e-9, 0.7 * result.Optimum.Value);
    }

    [Fact]
    public void PathsAreTunedOnTheMeanUnlessGibbsIsAskedFor()
    {
        string[] command = ["qaoa", Files.Example("two-trains.json"), "--formulation", "paths", "--backend", "mps", "--json"];
        JsonNode json = JsonNode.Parse(Shell.Run(command).Succeeded())!;
        Assert.False((bool)json["gibbs"]!);
        Assert.NotNull(json["schedule"]);
        Assert.Contains("--shots", Shell.Run([.. command, "--gibbs"]).Refused(), StringComparison.Ordinal);
    }

    [Fact]
    public void ALargeProblemIsTunedAtALowerBondAndReportedAtTheAskedOne()
    {
        var qubo = new Qubo(40, Make.Qubo(40, 1).Terms.Where(term => term.J - term.I < 4));
        var options = new QaoaOptions { Backend = new MpsBackend { Bond = 128 }, MaxEvaluations = 5 };
        QaoaResult result = Qaoa.Tune(qubo, 1, options);
        Assert.Equal(128, result.Truncation!.Bond);
        Assert.InRange(result.Truncation.TuningBond!.Value, 16, 64);
        Assert.Contains("tuned at bond", result.ToText(), StringComparison.Ordinal);

        // Ctrl-C does not wait for the full bond.
        using var stop = new CancellationTokenSource();
        QaoaResult early = Qaoa.Tune(qubo, 1, options, new Canceller(stop), stop.Token);
        Assert.Equal(result.Truncation.TuningBond, early.Truncation!.Bond);
    }

    [Fact]
    public void ABondPastMemoryIsRefusedBeforeAnythingIsCompiled()
    {
        using var scratch = new Scratch();
        var broken = new CircuitOptions { Kernels = scratch.EditKernels(UserKernelTests.XMixerBody, "NoSuchGate();") };
        var backend = new MpsBackend { Bond = 60_000 };
        Assert.False(backend.CanRun(new Ansatz(Make.Qubo(60, 1))));
        var options = new QaoaOptions { Backend = backend, Circuit = broken };
        Check.Refused(() => Qaoa.Tune(Make.Qubo(60, 1), 1, options), "Try `Bond = ");
        Assert.True(backend.CanRun(SixGroups));
    }

    [Fact]
    public void ARunCanBeCancelled()
    {
        Circuit circuit = SixGroups.Bind(Gamma, Beta);
        Assert.NotEmpty(circuit.Gates);
        Assert.ThrowsAny<OperationCanceledException>(() => new MpsBackend().Run(circuit, new CancellationToken(canceled: true)));
    }

    private static void AssertExact(Circuit circuit)
    {
        using Distribution expected = new StateVectorBackend().Run(circuit);
        using Distribution actual = new MpsBackend().Run(circuit);
        Assert.True(actual.IsExact);
        Assert.Equal(expected.Expectation(), actual.Expectation(), 1e-9);
        Assert.All(
            Make.AllStrings(circuit.Qubo.Variables),
            bits => Assert.Equal(expected.Probability(bits), actual.Probability(bits), 1e-9)
        );
    }

    private static Qubo GroupsOnEdges((int, int)[] edges)
    {
        bool IsKept(int a, int b) => a == b || edges.Contains((a, b)) || edges.Contains((b, a));
        IEnumerable<Term> terms = Make.Qubo(24, 1).Terms.Where(term => IsKept(term.I / 4, term.J / 4));
        return new Qubo(24, terms, oneHot: Enumerable.Range(0, 24).Chunk(4));
    }

    private static Qubo Shuffled(Qubo qubo, int seed)
    {
        int[] names = [.. Enumerable.Range(0, qubo.Variables)];
        new Random(seed).Shuffle(names);
        return new Qubo(qubo.Variables, qubo.Terms.Select(term => new Term(names[term.I], names[term.J], term.Weight)));
    }

    private static ComplexMatrix RandomMatrix(int rows, int columns)
    {
        var random = new Random(rows);
        var matrix = ComplexMatrix.Blank(rows, columns);
        for (int k = 0; k < rows * columns; k++)
        {
            matrix[k / columns, k % columns] = new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        }

        return matrix;
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<int>
    {
        public void Report(int value) => source.Cancel();
    }
}
