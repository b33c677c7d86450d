using System.Text.Json.Nodes;
using QuantumRail.Conformance;

namespace QuantumRail.Tests;

public class NoiseTests
{
    private const int Shots = 2000;

    private static readonly Qubo TwoBits = new(2, [new Term(0, 1, 1)]);

    [Fact]
    public void APauliFrameGivesWhatInsertingTheErrorsAsGatesGives()
    {
        var qubo = new Qubo(4, []);
        var backend = new StateVectorBackend();
        PauliNoise[] errors = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        GateKind[] errorGates = [GateKind.X, GateKind.Y, GateKind.Z];
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var frame = new PauliFrame(4);
            List<Gate> inserted = [];
            List<Gate> framed = [];
            for (int step = 0; step < 40; step++)
            {
                Gate gate = RandomGate(random);
                int error = random.Next(3);
                int qubit = random.Next(4);
                inserted.AddRange(gate, new Gate(errorGates[error], qubit));
                frame.Pass(gate, framed);
                frame.AddError(qubit, errors[error], new SeededRandom(seed));
            }

            framed.AddRange(Enumerable.Range(0, 4).Where(frame.Flips).Select(qubit => new Gate(GateKind.X, qubit)));
            Distribution Run(List<Gate> gates) => backend.Run(qubo, new GateList(4, [.. gates], [0, 1, 2, 3]), default);
            Check.SameProbabilities(Run(inserted), Run(framed), 4);
        }
    }

    [Theory]
    [InlineData(Mixer.X, Layout.Line)]
    [InlineData(Mixer.XyRing, Layout.AllToAll)]
    public void TrajectoriesAgreeWithMicrosoftsSimulator(Mixer mixer, Layout layout)
    {
        var ansatz = new Ansatz(Make.Qubo(3, 1, [0, 1, 2]), new CircuitOptions { Mixer = mixer, Layout = layout });
        Circuit circuit = ansatz.Bind([0.6], [-0.5]);
        var noise = NoiseModel.Uniform(new PauliNoise(0.01, 0.005, 0.03));
        using Distribution ours = new StateVectorBackend().WithNoise(noise, 20 * Shots, 1).Run(circuit);
        using Distribution reference = new QdkBackend().WithNoise(noise, Shots, 1).Run(circuit);
        foreach (string bits in Make.AllStrings(3))
        {
            Tolerance.CheckProbability(ours.Probability(bits), reference.Probability(bits), Shots, bits);
        }
    }

    /// <summary>Each qubit meets one tilt, one Rz, one Rzz, three gates of the mixer and its readout, all at angle 0.</summary>
    [Theory]
    [InlineData(0.1, 0, 0)]
    [InlineData(0, 0.1, 0)]
    [InlineData(0, 0, 0.1)]
    [InlineData(0.02, 0.2, 0.05)]
    public void EachRateActsOnItsOwnGates(double oneQubit, double twoQubit, double readout)
    {
        var options = new CircuitOptions { Mixer = Mixer.Warm, WarmProbabilities = [0, 0] };
        var noise = new NoiseModel { OneQubit = new(oneQubit, 0, 0), TwoQubit = new(twoQubit, 0, 0), Readout = readout };
        Circuit circuit = new Ansatz(TwoBits, options).Bind([0], [0]);
        using Distribution seen = new StateVectorBackend().WithNoise(noise, Shots, 1).Run(circuit);
        double meanOfZ = Math.Pow(1 - 2 * oneQubit, 5) * (1 - 2 * twoQubit) * (1 - 2 * readout);
        Tolerance.CheckProbability(Math.Pow((1 + meanOfZ) / 2, 2), seen.Probability("00"), Shots, "00");
    }

    [Fact]
    public void TheThreadsDoNotChangeTheShots()
    {
        Circuit circuit = new Ansatz(Make.Qubo(5, 1)).Bind([0.6], [-0.5]);
        var noise = NoiseModel.Uniform(PauliNoise.Depolarizing(0.02));
        Outcome[] Run(int threads) =>
            [.. new StateVectorBackend { Threads = threads }.WithNoise(noise, 300, 7).Run(circuit).Top(32)];
        Assert.Equal(Run(1), Run(4));
    }

    [Theory]
    [InlineData("statevector")]
    [InlineData("qdk")]
    public void RatesThatAddUpToOneAreValid(string backend)
    {
        JsonNode result = Shell.Json([.. AtFixedAngles, "--noise", "0.33,0.56,0.11", "--backend", backend, "--shots", "20"]);
        Assert.Equal(20, (int?)result["shots"]);
    }

    [Theory]
    [InlineData("--noise 0.33,0.56,0.12", "must be from 0 to 1, not 1.01")]
    [InlineData("--readout 0.1 --backend qdk", "one rate for all gates and readouts (--noise)")]
    public void AModelThatDoesNotFitIsRefused(string flags, string message) =>
        Assert.Contains(message, Shell.Run([.. AtFixedAngles, .. flags.Split(' ')]).Refused());

    private static string[] AtFixedAngles => ["qaoa", Files.Example("two-tracks.qubo.json"), "--gamma", "0.1", "--beta", "0.2"];

    private static Gate RandomGate(Random random)
    {
        GateKind kind = random.GetItems(Enum.GetValues<GateKind>(), 1)[0];
        int[] qubits = [0, 1, 2, 3];
        random.Shuffle(qubits);
        int b = kind >= GateKind.Cx ? qubits[1] : -1;
        var gate = new Gate(kind, qubits[0], b, kind == GateKind.Ccx ? qubits[2] : -1);
        return gate.IsRotation ? gate with { Angle = 6 * random.NextDouble() } : gate;
    }
}
