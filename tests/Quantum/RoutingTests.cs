using static QuantumRail.Tests.Routes;

namespace QuantumRail.Tests;

public class RoutingTests
{
    public static TheoryData<Mixer> Mixers => [.. Enum.GetValues<Mixer>()];

    /// <summary>
    /// The routed gates run one by one, swaps and spare qubits included, on a simulator that shares no code with ours.
    /// </summary>
    [Theory]
    [MemberData(nameof(Mixers))]
    public void OnRandomDevicesEveryGateIsOnAnEdgeAndTheProbabilitiesAreTheUnroutedOnes(Mixer mixer)
    {
        var random = new Random((int)mixer);
        int swaps = 0;
        for (int layers = 1; layers <= 3; layers++)
        {
            Qubo qubo = SparseQubo(random, variables: random.Next(5, 9));
            for (int trial = 0; trial < 6; trial++)
            {
                var options = new CircuitOptions
                {
                    Mixer = mixer,
                    Device = RandomDevice(random, qubo.Variables + random.Next(4)),
                    Optimize = (RoutingGoal)random.Next(2),
                    Effort = trial % 2 == 0 ? 0.001 : 0.2,
                    Seed = trial,
                    Basis = trial < 3 ? (GateBasis)trial : null,
                };
                double[] Angles() => [.. Enumerable.Range(0, layers).Select(_ => 2 * random.NextDouble() - 1)];
                Circuit circuit = new Ansatz(qubo, options).Bind(Angles(), Angles());
                AssertRouted(circuit.Compile(default), circuit.Native(default), options.Device);
                swaps += CircuitMetrics.Of(circuit).Swaps;
            }
        }

        Assert.True(swaps > 50);
    }

    /// <summary>A user's Q# may give any gates in any order.</summary>
    [Fact]
    public void SoItIsForAnyGatesInAnyBasis()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 120; trial++)
        {
            int qubits = random.Next(3, 7);
            Gate Draw() => StateVectorTests.RandomGate(random, StateVectorTests.Shuffled(random, qubits), random.NextDouble());
            Gate[] gates = [.. Enumerable.Range(0, qubits).Select(qubit => new Gate(GateKind.H, qubit))];
            gates = [.. gates, .. Enumerable.Range(0, 60).Select(_ => Draw())];
            var compiled = new GateList(qubits, gates, StateVectorTests.Shuffled(random, qubits)[random.Next(2)..]);
            Device device = RandomDevice(random, qubits + random.Next(3));
            var router = new CircuitRouter(new CircuitOptions { Device = device, Effort = 0.1 });
            PlacedCircuit placed = router.Place(compiled, 1, default);
            AssertRouted(compiled, placed, device);

            var basis = (GateBasis)(trial % 3);
            PlacedCircuit native = placed.In(basis);
            Gate[] joining = [.. native.Gates.Gates.Where(gate => gate.Arity > 1)];
            AssertRouted(compiled, native, device);
            Assert.All(joining, gate => Assert.Equal(basis.ToString(), gate.Kind.ToString()));
            Assert.True(basis == GateBasis.Rzz || joining.Length == CxSize.Of(placed.Gates).Gates);
        }
    }

    [Theory]
    [InlineData(Mixer.X, 2, 1)]
    [InlineData(Mixer.X, 7, 2)]
    [InlineData(Mixer.X, 16, 1)]
    [InlineData(Mixer.XyRing, 9, 2)]
    [InlineData(Mixer.XyComplete, 9, 2)]
    public void ACompleteGraphOnALineNeverTakesMoreThanTheSwapNetwork(Mixer mixer, int variables, int layers)
    {
        Qubo qubo = mixer == Mixer.X ? Make.Qubo(variables, 1) : Make.Qubo(variables, 1, [0, 1, 2, 3], [4, 8, 6]);
        var line = new CircuitOptions { Mixer = mixer, Layout = Layout.Line, Effort = 0.001 };
        CircuitMetrics Measure(CircuitOptions options) => CircuitMetrics.Of(new Ansatz(qubo, options).BindRamp(layers));
        CircuitMetrics network = Measure(line with { Router = Router.Network });
        Assert.InRange(Measure(line).CxGates, 1, network.CxGates);
        Assert.InRange(Measure(line with { Optimize = RoutingGoal.Depth }).CxDepth, 1, network.CxDepth);
    }

    /// <summary>The bounds are those of a plain router that anneals the placement and then swaps greedily.</summary>
    [Theory]
    [InlineData(Layout.Line, 1094)]
    [InlineData(Layout.HeavyHex, 664)]
    public void ATenthOfTheUsualEffortBeatsAGreedyRouterOnTheCaseStudy(Layout layout, int greedy)
    {
        var ansatz = new Ansatz(Make.CaseStudyQubo(), new CircuitOptions { Layout = layout, Effort = 0.1 });
        int oneLayer = CircuitMetrics.Of(ansatz.BindRamp(1)).CxGates;
        var twoLayers = CircuitMetrics.Of(ansatz.BindRamp(2));
        Assert.InRange(oneLayer, 340, greedy);
        Assert.Equal(2 * oneLayer, twoLayers.CxGates);
        Assert.Equal(twoLayers.StartPlacement, twoLayers.EndPlacement);
    }

    [Fact]
    public void TheKernelsOfTheFirstReleaseAreRoutedToo()
    {
        Device device = RandomDevice(new Random(3), qubits: 7);
        var kernels = Kernels.Load(Release.First.PathOf("QuantumKernels"));
        var options = new CircuitOptions { Kernels = kernels, Mixer = Mixer.XyRing, Device = device };
        Circuit circuit = new Ansatz(Make.Qubo(5, 1, [0, 2, 3]), options).Bind([0.3, 0.7], [-0.6, -0.2]);
        AssertRouted(circuit.Compile(default), circuit.Native(default), device);
    }

    [Fact]
    public void TheSearchForDepthNeverEndsDeeperThanThatForGates()
    {
        var random = new Random(4);
        Qubo qubo = SparseQubo(random, variables: 12);
        for (int seed = 0; seed < 10; seed++)
        {
            var options = new CircuitOptions { Device = RandomDevice(random, 14), Effort = 0.02, Seed = seed };
            int Depth(RoutingGoal goal) =>
                CircuitMetrics.Of(new Ansatz(qubo, options with { Optimize = goal }).BindRamp(1)).CxDepth;
            Assert.InRange(Depth(RoutingGoal.Depth), 1, Depth(RoutingGoal.Gates));
        }
    }

    [Fact]
    public void OneSeedGivesOneRoute()
    {
        string Qasm(long seed) =>
            new Ansatz(Make.Qubo(7, 1), new CircuitOptions { Layout = Layout.Grid, Seed = seed }).BindRamp(2).ToOpenQasm3();
        Assert.Equal(Qasm(1), Qasm(1));
        Assert.NotEqual(Qasm(1), Qasm(2));
    }

    [Fact]
    public void TheSlopesFollowTheRoutedGates()
    {
        var ansatz = new Ansatz(Make.Qubo(7, 1), new CircuitOptions { Layout = Layout.Grid });
        double[] angles = [0.1, 0.2, 0.3, 0.4];
        Circuit circuit = ansatz.Bind(angles);
        Assert.All(
            circuit.Gates.Zip(circuit.Slopes()!),
            each => Assert.Equal(each.First.Angle, each.Second.Rate * angles[each.Second.Parameter], Tolerance)
        );
    }

    /// <summary>The device's numbers have gaps, and the star's centre is a qubit that variables swap through.</summary>
    [Fact]
    public void QirAndQSharpHaveTheRoutedGatesOnTheDevicesNumbers()
    {
        var options = new CircuitOptions { Device = new Device([(9, 2), (9, 4), (9, 7), (9, 12)]), Mixer = Mixer.XyRing };
        Circuit circuit = new Ansatz(Make.Qubo(4, 1, [0, 1, 3]), options).Bind([0.3], [-0.4]);
        var program = new SourceProgram("export", [new SourceFile("Program.qs", circuit.ToQSharp())]);
        GateList expected = circuit.Native(default).OnDevice();
        foreach (string qir in new[] { circuit.ToQir(), QSharpCompiler.Qir(program, "base", default) })
        {
            GateList exported = QirReader.Read(qir).Template!.Bind([]);
            Assert.Equal(expected.Gates, exported.Gates);
            Assert.Equal(CircuitMetrics.Of(circuit).EndPlacement, exported.Measured);
        }

        Assert.Contains($"c[1] = measure q[{expected.Measured[1]}];", circuit.ToOpenQasm3());
    }

    [Fact]
    public void EveryKindOfGateIsListedInQSharp()
    {
        var random = new Random(2);
        Gate Draw() => StateVectorTests.RandomGate(random, StateVectorTests.Shuffled(random, 3), random.NextDouble());
        var circuit = new GateList(3, [.. Enumerable.Range(0, 200).Select(_ => Draw())], [2, 0, 1]);
        Assert.Equal(Enum.GetValues<GateKind>(), circuit.Gates.Select(gate => gate.Kind).Distinct().Order());
        string qir = QSharpCompiler.Qir(QSharpListing.Program(circuit), "base", default);
        GateList compiled = QirReader.Read(qir).Template!.Bind([]);
        AssertSameProbabilities(circuit, compiled);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(GateBasis.Cz)]
    public void UnderNoiseBothSimulatorsRunTheRoutedGatesOnTheQubitsInUse(GateBasis? basis)
    {
        const int Shots = 2000;
        var options = new CircuitOptions { Device = Lattices.For(Layout.HeavyHex, 156), Mixer = Mixer.XyRing, Basis = basis };
        Qubo qubo = Make.Qubo(4, 1, [0, 1, 2, 3]);
        double Valid(INoisyBackend backend, CircuitOptions chosen)
        {
            Circuit circuit = new Ansatz(qubo, chosen).Bind([0.3], [-0.4]);
            var noise = NoiseModel.Uniform(PauliNoise.Depolarizing(0.01));
            using Distribution shots = backend.WithNoise(noise, Shots, 1).Run(circuit);
            return shots.Top(16).Where(outcome => outcome.Bits.Count('1') == 1).Sum(outcome => outcome.Probability);
        }

        // Four standard errors of a difference between two frequencies near a half.
        double margin = 4 * Math.Sqrt(0.5 / Shots);
        double routed = Valid(new StateVectorBackend(), options);
        Assert.Equal(routed, Valid(new QdkBackend(), options), margin);
        Assert.True(routed < Valid(new StateVectorBackend(), options with { Device = null }));
    }
}
