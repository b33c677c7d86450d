namespace QuantumRail.Quantum;

/// <summary>A circuit on the qubits that have to be simulated. Variable j is qubit j, and any helpers follow.</summary>
internal sealed record ReducedCircuit(int Qubits, IReadOnlyList<Segment> Segments)
{
    /// <summary>The circuit without its helper qubits if they can be eliminated, and otherwise with all of them.</summary>
    public static ReducedCircuit Of(GateList circuit)
    {
        int variables = circuit.Measured.Length;
        GateList untangled = circuit.Untangled();
        if (circuit.Qubits > variables && HelperElimination.TryEliminate(untangled) is { } segments)
        {
            return new ReducedCircuit(variables, segments);
        }

        return new ReducedCircuit(circuit.Qubits, [new Segment(untangled.Gates, ClosingPhase: null)]);
    }
}

/// <summary>Gates without SWAP, and then perhaps a phase that depends on too many qubits to be a gate.</summary>
internal sealed record Segment(Gate[] Gates, ControlledPhase? ClosingPhase);

/// <summary>Collects gates and controlled phases into segments.</summary>
internal sealed class SegmentWriter
{
    private readonly List<Segment> segments = [];
    private readonly List<Gate> gates = [];

    public void Add(in Gate gate) => gates.Add(gate);

    /// <summary>A phase on one or two qubits becomes gates, which can be fused with others. A global phase is dropped.</summary>
    public void Add(ControlledPhase phase)
    {
        int[] wires = phase.Condition.Wires();
        if (wires is [int wire])
        {
            AddRotation(GateKind.Rz, wire, -1, phase.Times(Sign(phase, wire)));
        }
        else if (wires is [int a, int b])
        {
            // ab = (a + b − (a⊕b))/2. Rz gives a bit its phase, and Rzz gives a parity of two bits its phase.
            AddRotation(GateKind.Rz, a, -1, phase.Times(Sign(phase, a) / 2));
            AddRotation(GateKind.Rz, b, -1, phase.Times(Sign(phase, b) / 2));
            AddRotation(GateKind.Rzz, a, b, phase.Times(-Sign(phase, a) * Sign(phase, b) / 2));
        }
        else if (wires.Length > 2)
        {
            segments.Add(new Segment([.. gates], phase));
            gates.Clear();
        }
    }

    public List<Segment> ToSegments() => [.. segments, new Segment([.. gates], ClosingPhase: null)];

    /// <summary>A phase on 1 − z is the opposite phase on z, global phase aside.</summary>
    private static double Sign(ControlledPhase phase, int wire) => phase.Condition.Negates(wire) ? -1 : 1;

    private void AddRotation(GateKind kind, int a, int b, ControlledPhase phase) =>
        gates.Add(new Gate(kind, a, b, angle: phase.Angle) { Slope = phase.Slope });
}
