namespace QuantumRail.Quantum;

/// <summary>
/// The size of a circuit, in the gates that the Q# compiler emitted. Each runs as early as its qubits allow. Rotations by zero
/// count, and the final measurement does not.
/// </summary>
public sealed record CircuitMetrics
{
    private CircuitMetrics(GateList circuit, int layers)
    {
        Gate[] gates = circuit.Gates;
        var counts = gates.CountBy(gate => gate.Kind).ToDictionary(count => Names<GateKind>.Of(count.Key), count => count.Value);
        Qubits = circuit.Qubits;
        Counts = new SortedDictionary<string, int>(counts, StringComparer.Ordinal);
        TwoQubitGates = gates.Count(gate => gate.Arity == 2);
        Depth = LongestPath(gates, _ => 1);
        TwoQubitDepth = LongestPath(gates, k => gates[k].Arity == 2 ? 1 : 0);
        HashSet<int> firstLayer = ZzGatesOfFirstLayer(gates, layers);
        ZzDepth = LongestPath(gates, k => firstLayer.Contains(k) ? 1 : 0);
        CxGates = Enumerable.Range(0, gates.Length).Sum(k => CxCost(gates, k));
        CxDepth = LongestPath(gates, k => CxCost(gates, k));
    }

    /// <summary>The number of qubits.</summary>
    public int Qubits { get; }

    /// <summary>The number of gates of each kind, by name. The names are the gate basis of these figures.</summary>
    public IReadOnlyDictionary<string, int> Counts { get; }

    /// <summary>The longest chain of gates.</summary>
    public int Depth { get; }

    /// <summary>The most two-qubit gates on any chain.</summary>
    public int TwoQubitDepth { get; }

    /// <summary>The number of two-qubit gates, a SWAP counting as one.</summary>
    public int TwoQubitGates { get; }

    /// <summary>The most ZZ gates on any chain through one cost layer.</summary>
    public int ZzDepth { get; }

    /// <summary>
    /// The CX gates needed with free single-qubit gates: 2 for ZZ, 2 for XX with its YY, 3 for SWAP with or without a ZZ.
    /// </summary>
    public int CxGates { get; }

    /// <summary>The most CX gates on any chain, counted as for <see cref="CxGates"/>.</summary>
    public int CxDepth { get; }

    /// <summary>Measures a circuit, without simulating it.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static CircuitMetrics Of(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return new CircuitMetrics(circuit.Compile(cancellation), circuit.Gamma.Length);
    }

    private static HashSet<int> ZzGatesOfFirstLayer(Gate[] gates, int layers)
    {
        int[] zz = [.. Enumerable.Range(0, gates.Length).Where(k => gates[k].Kind == GateKind.Rzz)];
        return [.. zz[..(zz.Length / Math.Max(1, layers))]];
    }

    private static int CxCost(Gate[] gates, int k)
    {
        bool Follows(GateKind kind) =>
            k > 0 && gates[k - 1].Kind == kind && gates[k - 1].Qubits.Order().SequenceEqual(gates[k].Qubits.Order());
        return gates[k].Kind switch
        {
            GateKind.Ccx => 6,
            GateKind.Swap => Follows(GateKind.Rzz) ? 1 : 3,
            GateKind.Ryy => Follows(GateKind.Rxx) ? 0 : 2,
            GateKind.Rxx or GateKind.Rzz => 2,
            GateKind.Cx or GateKind.Cy or GateKind.Cz => 1,
            GateKind.H or GateKind.X or GateKind.Y or GateKind.Z or GateKind.Sx => 0,
            GateKind.S or GateKind.Sdg or GateKind.T or GateKind.Tdg or GateKind.Rx or GateKind.Ry or GateKind.Rz => 0,
        };
    }

    private int LongestPath(Gate[] gates, Func<int, int> length)
    {
        var reached = new int[Qubits];
        for (int k = 0; k < gates.Length; k++)
        {
            int[] qubits = gates[k].Qubits;
            int end = qubits.Max(qubit => reached[qubit]) + length(k);
            foreach (int qubit in qubits)
            {
                reached[qubit] = end;
            }
        }

        return reached.Max();
    }
}
