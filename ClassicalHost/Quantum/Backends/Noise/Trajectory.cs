namespace QuantumRail.Quantum;

/// <summary>One noisy shot: a circuit to simulate without noise, and what becomes of the bits that it gives.</summary>
/// <param name="Circuit">The circuit, or null if the errors leave the ideal one as it is.</param>
/// <param name="Reports">For each variable, what is reported if the circuit gives a 0, and if it gives a 1.</param>
internal sealed record Trajectory(GateList? Circuit, (bool OfZero, bool OfOne)[] Reports)
{
    public static Trajectory Draw(NoisyCircuit circuit, SeededRandom random)
    {
        GateList ideal = circuit.Ideal;
        var frame = new PauliFrame(ideal.Qubits);
        List<Gate> gates = Pass(circuit.Body, frame, random);
        Pass(circuit.Relays, frame, random);

        var reports = new (bool, bool)[circuit.Measured.Length];
        foreach ((int variable, Misreading misreading) in circuit.Misreadings.Index())
        {
            double point = random.NextDouble();
            bool Read(bool bit) => bit ^ (point < (bit ? misreading.OneAsZero : misreading.ZeroAsOne));
            bool isFlipped = frame.Flips(circuit.Measured[variable]);
            reports[variable] = (Read(isFlipped), Read(!isFlipped));
        }

        bool isIdeal = gates.SequenceEqual(ideal.Gates);
        return new Trajectory(isIdeal ? null : ideal with { Gates = [.. gates] }, reports);
    }

    /// <summary>What is reported when the circuit gives these bits.</summary>
    public string Report(string bits) =>
        BitString.Of([.. bits.Zip(Reports, (bit, read) => bit == '1' ? read.OfOne : read.OfZero)]);

    /// <summary>Takes the frame through some gates, drawing their errors. Returns what to simulate in their place.</summary>
    private static List<Gate> Pass(NoisyGate[] steps, PauliFrame frame, SeededRandom random)
    {
        var gates = new List<Gate>(steps.Length);
        foreach ((Gate gate, PauliNoise? onEachQubit, double onPair) in steps)
        {
            frame.Pass(gate, gates);
            if (onPair > 0 && random.Chance(onPair))
            {
                frame.AddErrorOnPair(gate.A, gate.B, random);
            }

            if (onEachQubit is not null)
            {
                ReadOnlySpan<int> wires = [gate.A, gate.B, gate.C];
                foreach (int qubit in wires[..gate.Arity])
                {
                    frame.AddError(qubit, onEachQubit, random);
                }
            }
        }

        return gates;
    }
}
