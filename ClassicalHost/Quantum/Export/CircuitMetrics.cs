namespace QuantumRail.Quantum;

/// <summary>
/// The size of a circuit, in the gates that the Q# compiler emitted and the router's swaps, or in those of
/// <see cref="CircuitOptions.Basis"/> or of a calibrated device. Each runs as early as its qubits allow. Rotations by zero
/// count, and the final measurement does not.
/// </summary>
public sealed record CircuitMetrics
{
    private CircuitMetrics(ChipCircuit chip, int layers)
    {
        PlacedCircuit placed = chip.Placed;
        Instruction[] instructions = chip.Instructions;
        Gate[] gates = Array.ConvertAll(instructions, instruction => instruction.Gate);
        GateList native = placed.Gates with { Gates = gates };
        var counts = instructions.CountBy(instruction => instruction.Name).ToDictionary();
        Qubits = native.Qubits;
        Counts = new SortedDictionary<string, int>(counts, StringComparer.Ordinal);
        TwoQubitGates = gates.Count(gate => gate.Arity == 2);
        Depth = LongestPath(native, _ => 1);
        TwoQubitDepth = LongestPath(native, k => gates[k].Arity == 2 ? 1 : 0);

        GateList routed = placed.Gates;
        HashSet<int> firstLayer = ZzGatesOfFirstLayer(routed.Gates, layers);
        ZzDepth = LongestPath(routed, k => firstLayer.Contains(k) ? 1 : 0);
        (CxGates, CxDepth) = CxSize.Of(routed);
        Swaps = placed.Swaps;
        ExpectedFaults = chip.ExpectedFaults;
        Device = placed.Device?.Name;
        StartPlacement = [.. placed.Start.Select(qubit => placed.DeviceQubits[qubit])];
        EndPlacement = [.. routed.Measured.Select(qubit => placed.DeviceQubits[qubit])];
    }

    /// <summary>The number of qubits that are used.</summary>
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

    /// <summary>The number of swaps, whatever gates they are made of.</summary>
    public int Swaps { get; }

    /// <summary>Σ −ln(1 − e) over the errors of the two-qubit gates and the readouts. Null without a calibration.</summary>
    public double? ExpectedFaults { get; }

    /// <summary>The device's name, or null if any two qubits may be joined.</summary>
    internal string? Device { get; }

    /// <summary>For each variable, the device's qubit on which it starts.</summary>
    public IReadOnlyList<int> StartPlacement { get; }

    /// <summary>For each variable, the device's qubit on which it is measured.</summary>
    public IReadOnlyList<int> EndPlacement { get; }

    /// <summary>Measures a circuit, without simulating it.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static CircuitMetrics Of(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return new CircuitMetrics(circuit.OnChip(cancellation), circuit.Layers);
    }

    private static HashSet<int> ZzGatesOfFirstLayer(Gate[] gates, int layers)
    {
        int[] zz = [.. Enumerable.Range(0, gates.Length).Where(k => gates[k].Kind == GateKind.Rzz)];
        return [.. zz[..(zz.Length / Math.Max(1, layers))]];
    }

    /// <summary>The longest chain of gates, given the length of each by its index.</summary>
    internal static int LongestPath(GateList circuit, Func<int, int> length)
    {
        Gate[] gates = circuit.Gates;
        var reached = new int[circuit.Qubits];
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
