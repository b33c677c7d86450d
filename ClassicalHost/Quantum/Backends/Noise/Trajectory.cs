namespace QuantumRail.Quantum;

/// <summary>One noisy shot: a circuit to simulate without noise, and the bits to flip in what is measured.</summary>
/// <param name="Circuit">The circuit, or null if the errors leave the ideal one as it is.</param>
/// <param name="Flips">For each variable, whether its bit is flipped.</param>
internal sealed record Trajectory(GateList? Circuit, bool[] Flips)
{
    public static Trajectory Draw(GateList ideal, NoiseModel noise, SeededRandom random)
    {
        var frame = new PauliFrame(ideal.Qubits);
        var gates = new List<Gate>(ideal.Gates.Length);
        foreach (ref readonly Gate gate in ideal.Gates.AsSpan())
        {
            frame.Pass(gate, gates);
            PauliNoise errors = gate.Arity == 1 ? noise.OneQubit : noise.TwoQubit;
            ReadOnlySpan<int> wires = [gate.A, gate.B, gate.C];
            foreach (int qubit in wires[..gate.Arity])
            {
                frame.AddError(qubit, errors, random);
            }
        }

        var flips = new bool[ideal.Measured.Length];
        for (int variable = 0; variable < flips.Length; variable++)
        {
            bool isMisread = random.Chance(noise.Readout);
            flips[variable] = frame.Flips(ideal.Measured[variable]) ^ isMisread;
        }

        bool isIdeal = gates.SequenceEqual(ideal.Gates);
        return new Trajectory(isIdeal ? null : ideal with { Gates = [.. gates] }, flips);
    }

    /// <summary>What is reported when the circuit gives these bits.</summary>
    public string Report(string bits) => string.Concat(bits.Zip(Flips, (bit, flip) => (bit == '1') ^ flip ? '1' : '0'));
}
