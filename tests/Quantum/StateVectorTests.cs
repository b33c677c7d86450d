using CustomBackend;

namespace QuantumRail.Tests;

public class StateVectorTests
{
    public static TheoryData<int, int> Widths =>
        new()
        {
            { 512, 15 },
            { 512, 7 },
            { 256, 10 },
            { 128, 8 },
        };

    [Theory]
    [MemberData(nameof(Widths))]
    public void RunsAnyGateListAsTheTextbookDoes(int vectorBits, int tileBits)
    {
        var backend = new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits };
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            int qubits = 3 + seed % 10;
            int[] Shuffled() => [.. Enumerable.Range(0, qubits).OrderBy(_ => random.Next())];
            Gate[] gates = [.. Enumerable.Range(0, 60).SelectMany(_ => RandomGates(random, Shuffled()))];
            int[] measured = Shuffled()[..(qubits - seed % 3)];
            Qubo qubo = Make.Qubo(measured.Length, seed);
            Check.SameProbabilities(
                Distribution.Marginal(qubo, GateByGateBackend.Simulate(qubits, gates), measured),
                backend.Run(qubo, new GateList(qubits, gates, measured), default),
                measured.Length
            );
        }
    }

    [Theory]
    [InlineData(18, Math.PI / 2)]
    [InlineData(17, Math.PI / 2 - 1e-9)]
    [InlineData(16, -0.4)]
    public void IsRightAcrossTilesAndWhereTheCosineVanishes(int qubits, double beta)
    {
        Circuit circuit = new Ansatz(Make.Qubo(qubits, 2)).Bind([0.2, 0.1, 0.3], [-0.3, beta, 0.5]);
        using Distribution textbook = new GateByGateBackend().Run(circuit),
            one = new StateVectorBackend { Threads = 1 }.Run(circuit);
        using Distribution three = new StateVectorBackend { Threads = 3 }.Run(circuit);
        Assert.Equal(textbook.Expectation(), one.Expectation(), 1e-9);
        Assert.Equal(one.Expectation(), three.Expectation());
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void TheAdjointGradientMatchesFiniteDifferences(int vectorBits, int tileBits)
    {
        foreach (Mixer mixer in Enum.GetValues<Mixer>())
        {
            var ansatz = new Ansatz(Make.Qubo(11, 4, [0, 1, 2, 9], [3, 10], [4, 7, 8]), new CircuitOptions { Mixer = mixer });
            MatchesDifferences(
                new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits },
                ansatz,
                [0.3, 0.5, -0.2, -0.7, Math.PI / 2, 0.4]
            );
        }
    }

    [Fact]
    public void TheGradientIsRightAtEightLayersOnFewQubits() =>
        MatchesDifferences(
            new StateVectorBackend(),
            new Ansatz(Make.Qubo(3, 1)),
            [.. Enumerable.Range(1, 16).Select(k => Math.Sin(k))]
        );

    [Fact]
    public void ARefusalGivesTheSize() =>
        Check.Refused(
            () => new StateVectorBackend().Run(new Ansatz(new Qubo(46, [])).Bind([1], [1])),
            "46 qubits need 1 PiB",
            "is free"
        );

    internal static void MatchesDifferences<T>(T backend, Ansatz ansatz, double[] angles)
        where T : IBackend, IGradientBackend
    {
        double Value(int shifted, double by)
        {
            using Distribution state = backend.Run(
                ansatz.Bind([.. angles.Select((angle, k) => k == shifted ? angle + by : angle)])
            );
            return state.Expectation();
        }

        (double expectation, double[] gradient) = backend.Differentiate(ansatz.Bind(angles), default)!.Value;
        Assert.Equal(Value(0, 0), expectation, 1e-10);
        Assert.Equal(angles.Length, gradient.Length);
        Assert.All(gradient, (slope, k) => Assert.Equal((Value(k, 1e-6) - Value(k, -1e-6)) / 2e-6, slope, 1e-6));
    }

    /// <summary>Any gate, or one of the patterns that the simulator treats specially.</summary>
    private static Gate[] RandomGates(Random random, int[] q)
    {
        double angle = random.Next(4) == 0 ? random.Next(-2, 3) * Math.PI : 8 * random.NextDouble() - 4;
        var kind = (GateKind)random.Next((int)GateKind.Ccx + 1);
        var gate = new Gate(kind, q[0], kind >= GateKind.Cx ? q[1] : -1, kind == GateKind.Ccx ? q[2] : -1);
        return random.Next(10) switch
        {
            < 2 => [new Gate(GateKind.Rxx, q[0], q[1], angle: angle), new Gate(GateKind.Ryy, q[1], q[0], angle: angle)],
            2 =>
            [
                new Gate(GateKind.Cx, q[0], q[1]),
                new Gate(GateKind.Rz, q[random.Next(2)], angle: angle),
                new Gate(GateKind.Cx, q[0], q[1]),
            ],
            _ => [gate with { Angle = gate.IsRotation ? angle : 0 }],
        };
    }
}
