namespace QuantumRail.Tests;

/// <summary>The statevector backend leaves out helper qubits that only hold an AND of variables, and no others.</summary>
public sealed class HelperEliminationTests : IDisposable
{
    private const string GroverMixer =
        "within { for qubit in qubits { H(qubit); X(qubit); } } apply { Controlled R1(qubits[1...], (-beta, qubits[0])); }";

    private const int Parameters = 3;

    private static readonly double[] Angles = [0.4, 0.7, -0.9, -0.5];

    private readonly Scratch scratch = new();

    [Fact]
    public void TheGroverMixerNeedsOneStateOfItsVariables()
    {
        const int Variables = 18;
        Circuit circuit = WithMixer(GroverMixer, Variables).Bind([0.0], [-0.9]);
        Assert.True(circuit.Qubits > Variables + 10);

        // With no cost angle the state stays uniform, since the mixer only changes the phase of that state.
        var backend = new StateVectorBackend();
        using (Distribution state = backend.Run(circuit))
        {
            double uniformMean = circuit.Qubo.Offset + circuit.Qubo.Terms.Sum(term => term.Weight / (term.I == term.J ? 2 : 4));
            Assert.Equal(uniformMean, state.Expectation(), 1e-9);
        }

        using var oneState = new AmplitudeBuffer(1 << Variables);
        Assert.Equal(oneState.Bytes, backend.Pool.IdleBytes);
    }

    [Theory]
    [InlineData(GroverMixer)]
    [InlineData(
        "Controlled Ry(qubits[1...], (beta, qubits[0])); Controlled Z(qubits[...5], qubits[6]); "
            + "ApplyControlledOnInt(5, X, qubits[2...], qubits[1]); Controlled Rzz(qubits[...3], (beta, qubits[4], qubits[6])); "
            + "for qubit in qubits { Rx(beta, qubit); }"
    )]
    public void ControlledOperationsLoseTheirHelpersAndAgreeWithMicrosoftsSimulator(string mixer)
    {
        const int Variables = 7;
        Ansatz ansatz = WithMixer(mixer, Variables);
        Circuit circuit = ansatz.Bind(Angles);
        Assert.True(circuit.Qubits > Variables);
        Assert.Equal(Variables, ReducedCircuit.Of(circuit.Compile(default)).Qubits);
        Check.SameProbabilities(new QdkBackend().Run(circuit), new StateVectorBackend().Run(circuit), Variables);
        StateVectorTests.MatchesDifferences(new StateVectorBackend(), ansatz, Angles);
    }

    [Theory]
    [InlineData(512, 15)]
    [InlineData(256, 7)]
    [InlineData(128, 8)]
    public void RandomLaddersAreEliminatedWithTheTextbookStateAndGradient(int vectorBits, int tileBits)
    {
        var backend = new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits };
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            int variables = 4 + seed;
            GateList circuit = StateVectorTests.WithRandomSlopes(RandomLadders(random, variables), random, Parameters);
            Qubo qubo = Make.Qubo(variables, seed);
            Assert.Equal(variables, ReducedCircuit.Of(circuit).Qubits);
            Check.SameProbabilities(StateVectorTests.Textbook(qubo, circuit), backend.Run(qubo, circuit, default), variables);
            StateVectorTests.AssertTextbookGradients(backend, qubo, circuit, Parameters);
        }
    }

    [Fact]
    public void AStrayGateNeverGivesAWrongState()
    {
        const int Variables = 4;
        const int Trials = 400;
        Qubo qubo = Make.Qubo(Variables, 1);
        var backend = new StateVectorBackend { Threads = 1 };
        int eliminated = 0;
        for (int seed = 0; seed < Trials; seed++)
        {
            var random = new Random(seed);
            GateList circuit = RandomLadders(random, Variables);
            Gate stray = StateVectorTests.RandomGate(random, StateVectorTests.Shuffled(random, circuit.Qubits), angle: 0.8);
            int place = random.Next(circuit.Gates.Length);
            circuit = circuit with { Gates = [.. circuit.Gates[..place], stray, .. circuit.Gates[place..]] };
            Check.SameProbabilities(StateVectorTests.Textbook(qubo, circuit), backend.Run(qubo, circuit, default), Variables);
            eliminated += ReducedCircuit.Of(circuit).Qubits == Variables ? 1 : 0;
        }

        // Both ways were taken often.
        Assert.InRange(eliminated, Trials / 5, Trials - Trials / 5);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Rounds of mixing, each followed by gates that read two helpers, which hold ANDs of three variables.</summary>
    private static GateList RandomLadders(Random random, int variables)
    {
        int first = variables;
        int second = variables + 1;
        List<Gate> gates = [];
        for (int round = 0; round < 4; round++)
        {
            gates.AddRange(Mixing(random, variables));
            int[] order = StateVectorTests.Shuffled(random, variables);
            Gate[] compute =
            [
                new(GateKind.X, order[random.Next(4)]),
                new(GateKind.Ccx, order[0], order[1], first),
                new(GateKind.X, order[random.Next(4)]),
                new(GateKind.Ccx, first, order[2], second),
            ];
            Gate[] readers =
            [
                new(GateKind.Rz, second, angle: random.NextDouble()),
                new(GateKind.T, first),
                new(GateKind.Rzz, second, order[random.Next(4)], angle: random.NextDouble()),
                new(GateKind.Rzz, first, second, angle: random.NextDouble()),
                new(GateKind.Cz, order[random.Next(4)], second),
                new(GateKind.Cx, second, order[3]),
                new(GateKind.Ccx, first, order[random.Next(3)], order[3]),
                new(GateKind.Rx, order[3], angle: random.NextDouble()),
            ];
            gates.AddRange([.. compute, .. random.GetItems(readers, 4), .. Enumerable.Reverse(compute)]);
        }

        gates.AddRange(Mixing(random, variables));
        return new GateList(variables + 2, [.. gates], [.. Enumerable.Range(0, variables)]);
    }

    private static IEnumerable<Gate> Mixing(Random random, int variables) =>
        Enumerable.Range(0, variables).Select(qubit => new Gate(GateKind.Rx, qubit, angle: 1 + random.NextDouble()));

    private Ansatz WithMixer(string body, int variables)
    {
        Kernels kernels = scratch.EditKernels(UserKernelTests.XMixerBody, body);
        return new Ansatz(Make.Qubo(variables, 3), new CircuitOptions { Kernels = kernels });
    }
}
