using static QuantumRail.Tests.Routes;

namespace QuantumRail.Tests;

/// <summary>Exact fits, Parity Twine, and circuits for a calibrated chip.</summary>
public class ChipTests
{
    public static TheoryData<Mixer> Mixers => [.. Enum.GetValues<Mixer>()];

    [Theory]
    [MemberData(nameof(Mixers))]
    public void AChipGetsItsOwnGatesInItsOwnDirectionsAndTheProbabilitiesAreTheUnroutedOnes(Mixer mixer)
    {
        var random = new Random((int)mixer);
        int relays = 0;
        for (int layers = 1; layers <= 3; layers++)
        {
            Qubo qubo = SparseQubo(random, variables: random.Next(5, 8));
            foreach (string gate in new[] { "cz", "ecr", "cx", "rzz" })
            {
                Device device = Calibrated(RandomDevice(random, qubo.Variables + 3), random, gate == "rzz" ? "cz" : gate);
                GateBasis? basis = gate == "rzz" ? GateBasis.Rzz : null;
                var options = new CircuitOptions { Mixer = mixer, Device = device, Effort = 0.02, Basis = basis };
                Circuit circuit = AtRandomAngles(new Ansatz(qubo, options), layers, random);
                ChipCircuit chip = circuit.OnChip(default);
                int[] numbers = chip.Placed.DeviceQubits;

                Assert.Empty(chip.Instructions.Select(each => each.Name).Except([gate, "rz", "sx", "x"]));
                Assert.All(chip.OnTwoQubits, each => Assert.True(device.Allows(numbers[each.Gate.A], numbers[each.Gate.B])));
                Assert.All(chip.OnTwoQubits, each => Assert.InRange(each.Gate.Angle, 0, Math.PI / 2));
                Gate[] gates = [.. chip.Instructions.SelectMany(each => each.Parts)];
                AssertSameProbabilities(circuit.Compile(default), chip.Placed.Gates with { Gates = gates });
                relays += chip.Placed.Relays;
            }
        }

        Assert.True(relays > 0);
    }

    [Theory]
    [MemberData(nameof(Mixers))]
    public void MovingParitiesChangesNoProbability(Mixer mixer)
    {
        var random = new Random((int)mixer);
        int twined = 0;
        for (int layers = 1; layers <= 3; layers++)
        {
            foreach (Qubo qubo in new[] { SparseQubo(random, variables: 8), Make.Qubo(9, layers, [0, 1, 2], [5, 7]) })
            {
                Device line = Lattices.For(Layout.Line, qubo.Variables)!;
                var options = new CircuitOptions { Mixer = mixer, Device = line, Effort = 0.05 };
                Circuit circuit = AtRandomAngles(new Ansatz(qubo, options), layers, random);
                AssertRouted(circuit.Compile(default), circuit.Native(default), line);
                twined += CircuitMetrics.Of(circuit).ZzDepth == 0 ? 1 : 0;
            }
        }

        Assert.InRange(twined, 3, 6);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(40)]
    public void ACompleteGraphOnALineTakesFewerGatesThanTheSquareOfItsSize(int n)
    {
        CircuitMetrics metrics = Measure(Make.Qubo(n, 1), new() { Layout = Layout.Line, Effort = 0.01 });
        Assert.InRange(metrics.CxGates, n * (n - 1) / 2, n * n - 1);
    }

    [Fact]
    public void ThePathsOfTheCaseStudyFitOnALineIn1200Gates()
    {
        string[] words = ["circuit", "--formulation", "paths", "--layout", "line"];
        Assert.InRange((int)Shell.Json(words)["cxGates"]!, 1, 1200);
    }

    [Fact]
    public void TheSearchForDepthIsNoDeeperThanTheSwapNetworkOnAGrid()
    {
        var options = new CircuitOptions { Device = Lattices.For(Layout.Grid, 120), Optimize = RoutingGoal.Depth, Effort = 0.01 };
        Assert.InRange(Measure(Make.Qubo(20, 1), options).CxDepth, 1, 60);
    }

    /// <summary>The problem is a random part of the device, under shuffled numbers.</summary>
    [Theory]
    [InlineData(Layout.HeavyHex)]
    [InlineData(Layout.Grid)]
    public void AGraphThatLiesWithinTheDeviceTakesNoSwap(Layout layout)
    {
        var random = new Random(5);
        Device device = Lattices.For(layout, 80)!;
        for (int trial = 0; trial < 5; trial++)
        {
            ushort[] distances = device.Graph.DistancesFrom(random.Next(device.Graph.Sites));
            int[] part = [.. device.Graph.Numbers.OrderBy(site => distances[site]).Take(30)];
            random.Shuffle(part);
            var edges = device.Edges.Where(edge => part.Contains(edge.A) && part.Contains(edge.B) && random.Next(10) > 0);
            Term[] terms = [.. edges.Select(edge => new Term(part.IndexOf(edge.A), part.IndexOf(edge.B), 1))];
            CircuitMetrics metrics = Measure(new Qubo(part.Length, terms), new() { Device = device, Effort = 0.01 });
            Assert.Equal((0, 2 * terms.Length), (metrics.Swaps, metrics.CxGates));
        }
    }

    [Fact]
    public void TheQuietPieceOfADeviceIsUsedAndItsFaultsAreSummed()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["chip.csv"], "0,1,0.1\n1,2,0.1\n2,3,0.1\n3,4,1\n4,5,0.01\n5,6,0.02\n");
        var path = new Qubo(3, [new Term(0, 1, 1), new Term(1, 2, 1)]);
        var options = new CircuitOptions { Device = Device.Load(scratch["chip.csv"]) };
        double perGate = -Math.Log(0.99) - Math.Log(0.98);

        Assert.Equal(5, Measure(path, options).StartPlacement[1]);
        Assert.Equal(2 * perGate, Measure(path, options).ExpectedFaults!.Value, Tolerance);
        Assert.Equal(perGate, Measure(path, options with { Basis = GateBasis.Rzz }).ExpectedFaults!.Value, Tolerance);
    }

    [Fact]
    public void QasmForAChipHasItsQubitsAndTheFlatFormDefinesNoGate()
    {
        Device device = Calibrated(Lattices.For(Layout.Line, 5)!, new Random(1), "ecr");
        Circuit circuit = new Ansatz(Make.Qubo(4, 1), new CircuitOptions { Device = device }).BindRamp(1);
        Assert.Matches(@"\necr \$\d, \$\d;", circuit.ToOpenQasm3());
        Assert.DoesNotContain("qubit", circuit.ToOpenQasm3());
        Assert.DoesNotMatch("gate |ecr", circuit.ToFlatOpenQasm3());
        Assert.DoesNotContain("zz", new Ansatz(Make.Qubo(4, 1)).BindRamp(1).ToFlatOpenQasm3());
    }

    private static CircuitMetrics Measure(Qubo qubo, CircuitOptions options) =>
        CircuitMetrics.Of(new Ansatz(qubo, options).BindRamp(1));

    private static Circuit AtRandomAngles(Ansatz ansatz, int layers, Random random)
    {
        double[] Angles() => [.. Enumerable.Range(0, layers).Select(_ => 6 * random.NextDouble() - 3)];
        return ansatz.Bind(Angles(), Angles());
    }
}
