namespace QuantumRail.Quantum;

/// <summary>The full-state simulator with noise: each shot draws its own errors, and is simulated with them.</summary>
internal sealed partial class TrajectoryBackend(StateVectorBackend exact, NoiseModel noise, int shots, long seed) : IBackend
{
    private readonly StateVectorBackend onOneThread = new() { Threads = 1 };
    private long runs;

    public string Name => exact.Name;

    public Capabilities Capabilities { get; } = new() { HoldsWholeState = true };

    public double Work(Circuit circuit, CancellationToken cancellation) => shots * ((IBackend)exact).Work(circuit, cancellation);

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        exact.RequireRoom(circuit.Qubo.Variables);
        var withErrors = new NoisyCircuit(circuit.OnChip(cancellation), noise);
        GateList ideal = withErrors.Ideal;
        long seedOfRun = SeededRandom.Derive(seed, Interlocked.Increment(ref runs));

        // Threads gain most from a shot each. If their states do not all fit, they share one state.
        bool statesFit = exact.Pool.CanHold(exact.Threads * Math.Pow(2, WithoutSpares(ideal).Qubits));
        StateVectorBackend simulator = statesFit ? onOneThread : exact;
        IReadOnlyList<string> Measure(GateList gates, int count, long seedOfShots)
        {
            using Distribution state = simulator.Run(circuit.Qubo, WithoutSpares(gates), cancellation);
            return state.Sample(count, seedOfShots);
        }

        // One simulation serves all the shots whose errors only flip bits at the end.
        IReadOnlyList<string> idealBits = Measure(ideal, shots, seedOfRun);
        var reported = new string[shots];
        Workers.For(shots, statesFit ? exact.Threads : 1, shot =>
        {
            cancellation.ThrowIfCancellationRequested();
            var random = new SeededRandom(SeededRandom.Derive(seedOfRun, shot));
            var trajectory = Trajectory.Draw(withErrors, random);
            long seedOfShot = random.NextSeed();
            string bits = trajectory.Circuit is { } noisy ? Measure(noisy, 1, seedOfShot)[0] : idealBits[(int)shot];
            reported[shot] = trajectory.Report(bits);
        });
        return Distribution.FromShots(circuit, reported).MisreadAs(withErrors.Misreadings);
    }

    /// <summary>A qubit that is only swapped through stays |0⟩ but for its errors, which the Pauli frame holds.</summary>
    private static GateList WithoutSpares(GateList gates)
    {
        if (gates.Qubits == gates.Measured.Length)
        {
            return gates;
        }

        GateList untangled = gates.Untangled();
        return PlacedCircuit.OnUsedQubits(untangled);
    }
}
