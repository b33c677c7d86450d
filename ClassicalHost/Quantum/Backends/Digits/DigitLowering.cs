namespace QuantumRail.Quantum;

/// <summary>
/// Rewrites any list of gates into the two things of a digit circuit: diagonal gates between digits, and a matrix within one.
/// A one-hot group is one digit if the gates keep it one-hot. If any group is not kept, each qubit is a digit of its own.
/// </summary>
internal static class DigitLowering
{
    public static DigitCircuit Lower(Ansatz ansatz, GateList compiled)
    {
        Gate[] gates = compiled.Untangled().Gates;
        try
        {
            return Fuse(gates, Digits(ansatz.Qubo, ansatz.UsesGroups, compiled.Qubits));
        }
        catch (InputException)
        {
            // The only refusal is that of a group that does not stay one-hot.
            return Fuse(gates, Digits(ansatz.Qubo, keepsGroups: false, compiled.Qubits));
        }
    }

    /// <summary>Whether one layer of an ansatz keeps every group one-hot. Without gates for it, that is not known.</summary>
    public static bool KeepsGroups(Ansatz ansatz, CancellationToken cancellation)
    {
        try
        {
            GateList gates = ansatz.BindGeneric(layers: 1, cancellation).Compile(cancellation);
            Fuse(gates.Untangled().Gates, Digits(ansatz.Qubo, keepsGroups: true, gates.Qubits));
            return ansatz.Qubo.OneHot.All(group => group.Length <= SparseFusion.LargestGroup);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The groups that the mixer should keep, if they are small enough to fuse, and then each other qubit.</summary>
    public static int[][] Digits(Qubo qubo, bool keepsGroups, int qubits)
    {
        int[][] groups = keepsGroups
            ? [.. qubo.OneHot.Where(group => group.Length <= SparseFusion.LargestGroup).Select(group => group.ToArray())]
            : [];
        IEnumerable<int> free = Enumerable.Range(0, qubits).Except(groups.SelectMany(group => group));
        return [.. groups, .. free.Select(Basis.FreeDigit)];
    }

    public static int[] DigitOfEachQubit(int[][] digits)
    {
        var digitOf = new int[digits.Max(digit => digit.Max()) + 1];
        foreach ((int digit, int[] qubits) in digits.Index())
        {
            foreach (int qubit in qubits.Where(qubit => qubit != Basis.NoVariable))
            {
                digitOf[qubit] = digit;
            }
        }

        return digitOf;
    }

    private static DigitCircuit Fuse(Gate[] gates, int[][] digits)
    {
        int[] digitOf = DigitOfEachQubit(digits);
        int[] qubits = [.. Enumerable.Range(0, digitOf.Length)];
        var builder = new DigitCircuitBuilder(digits, qubits, cause => new InputException(cause));
        Array.ForEach(gates, Add);
        return builder.Build();

        void Add(Gate gate)
        {
            if (DigitCircuit.Obstacle(gate, digitOf) is null)
            {
                builder.Add(gate);
            }
            else
            {
                Array.ForEach(Simpler(gate), Add);
            }
        }
    }

    /// <summary>The same gate, up to a global phase, as a diagonal one between changes of basis, or by way of CX.</summary>
    private static Gate[] Simpler(Gate gate)
    {
        (int a, int b) = (gate.A, gate.B);
        if (gate.Kind == GateKind.Cx)
        {
            return [new(GateKind.H, b), new(GateKind.Cz, a, b), new(GateKind.H, b)];
        }

        if (gate.Kind == GateKind.Cy)
        {
            return [new(GateKind.Sdg, b), new(GateKind.Cx, a, b), new(GateKind.S, b)];
        }

        if (gate.Kind == GateKind.Rxx)
        {
            Gate zz = gate with { Kind = GateKind.Rzz };
            return [new(GateKind.H, a), new(GateKind.H, b), zz, new(GateKind.H, a), new(GateKind.H, b)];
        }

        if (gate.Kind == GateKind.Ryy)
        {
            Gate xx = gate with { Kind = GateKind.Rxx };
            return [new(GateKind.Sdg, a), new(GateKind.Sdg, b), xx, new(GateKind.S, a), new(GateKind.S, b)];
        }

        return gate.Kind == GateKind.Ccx
            ? NativeGates.WithoutToffoli(gate)
            : throw new ArgumentException($"{gate.Kind} has no simpler form.", nameof(gate));
    }
}
