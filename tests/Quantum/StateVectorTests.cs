using System.Numerics;
using CustomBackend;

namespace QuantumRail.Tests;

public class StateVectorTests
{
    /// <summary>Central differences at this step are good to about 10^−8 on these energies.</summary>
    private const double DifferenceStep = 1e-6;

    private static readonly StateObjective AnyObjective = new(Make.Qubo(8, 1).Terms, null);

    /// <summary>Each register width, with tiles small enough that a few qubits already need several sweeps.</summary>
    public static TheoryData<int, int> VectorAndTileBits =>
        new()
        {
            { 512, 15 },
            { 512, 7 },
            { 256, 10 },
            { 128, 8 },
        };

    [Theory]
    [MemberData(nameof(VectorAndTileBits))]
    public void RunsAnyGateListAsTheTextbookDoes(int vectorBits, int tileBits)
    {
        var backend = new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits };
        for (int seed = 0; seed < 40; seed++)
        {
            GateList circuit = RandomCircuit(new Random(seed), qubits: 3 + seed % 10, helpers: seed % 3);
            Qubo qubo = Make.Qubo(circuit.Measured.Length, seed);
            Check.SameProbabilities(Textbook(qubo, circuit), backend.Run(qubo, circuit, default), qubo.Variables);
        }
    }

    [Theory]
    [InlineData(18, Math.PI / 2)]
    [InlineData(17, Math.PI / 2 - 1e-9)]
    [InlineData(16, -0.4)]
    public void IsRightAcrossTilesAndWhereTheCosineVanishes(int qubits, double beta)
    {
        Circuit circuit = new Ansatz(Make.Qubo(qubits, 2)).Bind([0.2, 0.1, 0.3], [-0.3, beta, 0.5]);
        using Distribution textbook = new GateByGateBackend().Run(circuit);
        using Distribution onOneThread = new StateVectorBackend { Threads = 1 }.Run(circuit);
        using Distribution onThreeThreads = new StateVectorBackend { Threads = 3 }.Run(circuit);
        Assert.Equal(textbook.Expectation(), onOneThread.Expectation(), 1e-9);
        Assert.Equal(onOneThread.Expectation(), onThreeThreads.Expectation());
    }

    [Theory]
    [MemberData(nameof(VectorAndTileBits))]
    public void TheAdjointGradientMatchesFiniteDifferences(int vectorBits, int tileBits)
    {
        var backend = new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits };
        Qubo qubo = Make.Qubo(11, 4, [0, 1, 2, 9], [3, 10], [4, 7, 8]);
        foreach (Mixer mixer in Enum.GetValues<Mixer>())
        {
            var ansatz = new Ansatz(qubo, new CircuitOptions { Mixer = mixer });
            MatchesDifferences(backend, ansatz, [0.3, 0.5, -0.2, -0.7, Math.PI / 2, 0.4]);
        }
    }

    [Fact]
    public void TheGradientIsRightAtEightLayersOnFewQubits()
    {
        double[] angles = [.. Enumerable.Range(1, 16).Select(k => Math.Sin(k))];
        MatchesDifferences(new StateVectorBackend(), new Ansatz(Make.Qubo(3, 1)), angles);
    }

    [Fact]
    public void ACircuitOfNoLayersHasAnEmptyGradient()
    {
        var ansatz = new Ansatz(Make.Qubo(4, 1, [0, 1, 2]), new CircuitOptions { Mixer = Mixer.XyRing });
        MatchesDifferences(new StateVectorBackend(), ansatz, []);
    }

    [Theory]
    [MemberData(nameof(VectorAndTileBits))]
    public void AnyGateListHasTheTextbookGradientWhateverItsHelpersHold(int vectorBits, int tileBits)
    {
        const int Parameters = 3;
        var backend = new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits };
        for (int seed = 0; seed < 16; seed++)
        {
            var random = new Random(seed);
            GateList circuit = RandomCircuit(random, qubits: 3 + seed % 8, helpers: seed % 3);
            circuit = WithRandomSlopes(circuit, random, Parameters);
            Qubo qubo = Make.Qubo(circuit.Measured.Length, seed);
            AssertTextbookGradients(backend, qubo, circuit, Parameters);
        }
    }

    [Fact]
    public void AKernelWithAToffoliLadderOnHelpersHasAGradient()
    {
        const string LadderMixer = """
            Rx(2.0 * beta, qubit);
            use helpers = Qubit[2];
            within {
                CCNOT(qubits[0], qubits[1], helpers[0]);
                CCNOT(helpers[0], qubits[2], helpers[1]);
            } apply {
                Rzz(beta, helpers[1], qubits[3]);
            }
            """;
        using var scratch = new Scratch();
        Kernels kernels = scratch.EditKernels("Rx(2.0 * beta, qubit);", LadderMixer);
        var ansatz = new Ansatz(Make.Qubo(5, 3), new CircuitOptions { Kernels = kernels });
        double[] angles = [0.4, 0.7, -0.9, -0.5];
        Assert.Equal(7, ansatz.Bind(angles).Qubits);
        MatchesDifferences(new StateVectorBackend(), ansatz, angles);
    }

    [Fact]
    public void ACancelledRunReturnsItsState()
    {
        var backend = new StateVectorBackend();
        GateList circuit = RandomCircuit(new Random(1), qubits: 8, helpers: 0);
        var reduced = ReducedCircuit.Of(circuit);
        var cancelled = new CancellationToken(canceled: true);
        using var state = new AmplitudeBuffer(1 << 8);

        Assert.Throws<OperationCanceledException>(() => backend.Run(Make.Qubo(8, 1), circuit, cancelled));
        Assert.Equal(state.Bytes, backend.Pool.IdleBytes);

        Assert.Throws<OperationCanceledException>(() => backend.Differentiate(AnyObjective, reduced, 1, cancelled));
        Assert.Equal(state.Bytes, backend.Pool.IdleBytes);
    }

    [Fact]
    public void AGradientThatFailsHalfwayReturnsBothItsStates()
    {
        var backend = new StateVectorBackend();
        Gate withUnknownParameter = new Gate(GateKind.Ry, 0, angle: 0.3) with { Slope = new Slope(parameter: 5, rate: 1) };
        var circuit = ReducedCircuit.Of(new GateList(8, [withUnknownParameter], [.. Enumerable.Range(0, 8)]));
        using var state = new AmplitudeBuffer(1 << 8);

        Assert.Throws<IndexOutOfRangeException>(() => backend.Differentiate(AnyObjective, circuit, 1, default));
        Assert.Equal(2 * state.Bytes, backend.Pool.IdleBytes);
    }

    [Fact]
    public void ARefusalGivesTheSize()
    {
        Circuit circuit = new Ansatz(new Qubo(46, [])).Bind([1], [1]);
        Check.Refused(() => new StateVectorBackend().Run(circuit), "46 qubits need 1 PiB", "is free");
    }

    /// <summary>Asserts that a backend's gradient is that of its own expectation. The angles are the γ and then the β.</summary>
    internal static void MatchesDifferences(IGradientBackend backend, Ansatz ansatz, double[] angles)
    {
        double Energy(int parameter, double shift)
        {
            double[] shifted = [.. angles.Select((angle, k) => k == parameter ? angle + shift : angle)];
            using Distribution state = backend.Run(ansatz.Bind(shifted));
            return state.Expectation();
        }

        (double Expectation, double[] Gradient)? result = backend.Differentiate(ansatz.Bind(angles));
        Assert.NotNull(result);
        AssertMatchesDifferences(result.Value, angles.Length, Energy);
    }

    /// <summary>Holds the gradients of the mean energy and of the Gibbs objective against the gate-by-gate simulator.</summary>
    internal static void AssertTextbookGradients(StateVectorBackend backend, Qubo qubo, GateList circuit, int parameters)
    {
        const double Eta = 0.4;
        AssertGradient(new StateObjective(qubo.Terms, null), state => state.Expectation() - qubo.Offset);
        AssertGradient(new StateObjective(qubo.Terms, Eta), state => state.Gibbs(Eta) - Eta * qubo.Offset);

        void AssertGradient(StateObjective objective, Func<Distribution, double> valueOf)
        {
            double Value(int parameter, double shift)
            {
                using Distribution state = Textbook(qubo, Shifted(circuit, parameter, shift));
                return valueOf(state);
            }

            var reduced = ReducedCircuit.Of(circuit);
            AssertMatchesDifferences(backend.Differentiate(objective, reduced, parameters, default), parameters, Value);
        }
    }

    private static void AssertMatchesDifferences(
        (double Value, double[] Gradient) result,
        int parameters,
        Func<int, double, double> valueWithShift
    )
    {
        Assert.Equal(valueWithShift(0, 0), result.Value, 1e-10);
        Assert.Equal(parameters, result.Gradient.Length);
        for (int parameter = 0; parameter < parameters; parameter++)
        {
            double rise = valueWithShift(parameter, DifferenceStep) - valueWithShift(parameter, -DifferenceStep);
            Assert.Equal(rise / (2 * DifferenceStep), result.Gradient[parameter], 1e-6);
        }
    }

    internal static Distribution Textbook(Qubo qubo, GateList circuit)
    {
        Complex[] amplitudes = GateByGateBackend.Simulate(circuit.Qubits, circuit.Gates);
        return ListedDistribution.OfAmplitudes(qubo, amplitudes, circuit.Measured);
    }

    /// <summary>Makes each rotation depend on one of the parameters. The two halves of an exchange stay alike.</summary>
    internal static GateList WithRandomSlopes(GateList circuit, Random random, int parameters)
    {
        Gate[] gates = [.. circuit.Gates];
        Slope slope = default;
        for (int k = 0; k < gates.Length; k++)
        {
            if (gates[k].Kind != GateKind.Ryy)
            {
                slope = new Slope(random.Next(parameters), 2 * random.NextDouble() - 1);
            }

            if (gates[k].IsRotation)
            {
                gates[k] = gates[k] with { Slope = slope };
            }
        }

        return circuit with { Gates = gates };
    }

    /// <summary>The circuit after one parameter has moved.</summary>
    private static GateList Shifted(GateList circuit, int parameter, double shift)
    {
        Gate Shift(Gate gate) =>
            gate.Slope.Parameter == parameter ? gate with { Angle = gate.Angle + shift * gate.Slope.Rate } : gate;

        return circuit with { Gates = Array.ConvertAll(circuit.Gates, Shift) };
    }

    /// <summary>The helpers are any of the qubits, and are left entangled with the others.</summary>
    private static GateList RandomCircuit(Random random, int qubits, int helpers)
    {
        var gates = new List<Gate>();
        for (int k = 0; k < 60; k++)
        {
            gates.AddRange(RandomGates(random, Shuffled(random, qubits)));
        }

        int[] measured = Shuffled(random, qubits)[helpers..];
        return new GateList(qubits, [.. gates], measured);
    }

    internal static int[] Shuffled(Random random, int count)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }

    /// <summary>Any gate on the first of some qubits, or one of the patterns that the simulator treats specially.</summary>
    private static Gate[] RandomGates(Random random, int[] qubits)
    {
        int a = qubits[0];
        int b = qubits[1];
        double angle = RandomAngle(random);
        var cx = new Gate(GateKind.Cx, a, b);
        return random.Next(10) switch
        {
            0 or 1 => [new Gate(GateKind.Rxx, a, b, angle: angle), new Gate(GateKind.Ryy, b, a, angle: angle)],
            2 => [cx, new Gate(GateKind.Rz, qubits[random.Next(2)], angle: angle), cx],
            _ => [RandomGate(random, qubits, angle)],
        };
    }

    internal static Gate RandomGate(Random random, int[] qubits, double angle)
    {
        GateKind[] kinds = Enum.GetValues<GateKind>();
        GateKind kind = kinds[random.Next(kinds.Length)];

        // The kinds are listed by their number of qubits.
        Gate gate = kind switch
        {
            < GateKind.Cx => new Gate(kind, qubits[0]),
            < GateKind.Ccx => new Gate(kind, qubits[0], qubits[1]),
            >= GateKind.Ccx => new Gate(kind, qubits[0], qubits[1], qubits[2]),
        };
        return gate.IsRotation ? gate with { Angle = angle } : gate;
    }

    /// <summary>One in four is a multiple of π, where a rotation's sine or cosine vanishes.</summary>
    private static double RandomAngle(Random random)
    {
        bool isMultipleOfPi = random.Next(4) == 0;
        return isMultipleOfPi ? random.Next(-2, 3) * Math.PI : 8 * random.NextDouble() - 4;
    }
}
