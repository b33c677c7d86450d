namespace QuantumRail.Quantum;

/// <summary>
/// The errors of one noisy shot so far, as a Pauli operator that is yet to be applied. Moving it past a Clifford gate
/// changes the operator, and moving it past a rotation may reverse the rotation. So a noisy circuit has the gates of the ideal
/// one, and runs as fast.
/// </summary>
internal sealed class PauliFrame(int qubits)
{
    // The operator on qubit q is X if x[q], Z if z[q], and Y if both.
    private readonly bool[] x = new bool[qubits];
    private readonly bool[] z = new bool[qubits];

    /// <summary>Whether the operator flips what is measured on a qubit.</summary>
    public bool Flips(int qubit) => x[qubit];

    /// <summary>Draws the error of one qubit.</summary>
    public void AddError(int qubit, PauliNoise noise, SeededRandom random)
    {
        double point = random.NextDouble();
        bool isXOrY = point < noise.X + noise.Y;
        bool isYOrZ = point >= noise.X && point < noise.X + noise.Y + noise.Z;
        x[qubit] ^= isXOrY;
        z[qubit] ^= isYOrZ;
    }

    /// <summary>Adds any of the 15 Pauli operators on two qubits that are not the identity.</summary>
    public void AddErrorOnPair(int a, int b, SeededRandom random)
    {
        int bits = 1 + random.Next(15);
        x[a] ^= (bits & 1) != 0;
        z[a] ^= (bits & 2) != 0;
        x[b] ^= (bits & 4) != 0;
        z[b] ^= (bits & 8) != 0;
    }

    /// <summary>Moves the operator past a gate, and appends what is to be simulated in the gate's place.</summary>
    public void Pass(in Gate gate, List<Gate> simulated)
    {
        if (gate.Kind == GateKind.Ccx)
        {
            ApplyNow(gate.Qubits, simulated);
        }

        simulated.Add(IsReversed(gate) ? Reversed(gate) : gate);
        Conjugate(gate);
    }

    private static Gate Reversed(in Gate gate)
    {
        if (gate.IsRotation)
        {
            return gate with { Angle = -gate.Angle };
        }

        return gate with { Kind = gate.Kind == GateKind.T ? GateKind.Tdg : GateKind.T };
    }

    /// <summary>Whether the gate turns about an axis that anticommutes with the operator.</summary>
    private bool IsReversed(in Gate gate) =>
        gate.Kind switch
        {
            GateKind.Rx => z[gate.A],
            GateKind.Ry => x[gate.A] ^ z[gate.A],
            GateKind.Rz or GateKind.T or GateKind.Tdg => x[gate.A],
            GateKind.Rxx => z[gate.A] ^ z[gate.B],
            GateKind.Ryy => x[gate.A] ^ z[gate.A] ^ x[gate.B] ^ z[gate.B],
            GateKind.Rzz => x[gate.A] ^ x[gate.B],
            GateKind.H or GateKind.X or GateKind.Y or GateKind.Z or GateKind.S or GateKind.Sdg or GateKind.Sx => false,
            GateKind.Cx or GateKind.Cy or GateKind.Cz or GateKind.Swap or GateKind.Ccx => false,
        };

    /// <summary>P becomes G·P·G†, for a Clifford gate G. Paulis and rotations leave it as it is.</summary>
    private void Conjugate(in Gate gate)
    {
        int a = gate.A;
        int b = gate.B;
        switch (gate.Kind)
        {
            case GateKind.H:
                (x[a], z[a]) = (z[a], x[a]);
                break;
            case GateKind.S or GateKind.Sdg:
                z[a] ^= x[a];
                break;
            case GateKind.Sx:
                x[a] ^= z[a];
                break;
            case GateKind.Cx:
                z[a] ^= z[b];
                x[b] ^= x[a];
                break;
            case GateKind.Cy:
                z[a] ^= x[b] ^ z[b];
                x[b] ^= x[a];
                z[b] ^= x[a];
                break;
            case GateKind.Cz:
                z[a] ^= x[b];
                z[b] ^= x[a];
                break;
            case GateKind.Swap:
                (x[a], x[b]) = (x[b], x[a]);
                (z[a], z[b]) = (z[b], z[a]);
                break;
        }
    }

    /// <summary>A Toffoli gate is neither a Clifford gate nor a rotation, so the errors on its qubits become gates.</summary>
    private void ApplyNow(int[] wires, List<Gate> simulated)
    {
        foreach (int qubit in wires)
        {
            if (x[qubit])
            {
                simulated.Add(new Gate(GateKind.X, qubit));
            }

            if (z[qubit])
            {
                simulated.Add(new Gate(GateKind.Z, qubit));
            }

            x[qubit] = false;
            z[qubit] = false;
        }
    }
}
