namespace QuantumRail.Quantum;

/// <summary>A compiled circuit with every angle known.</summary>
/// <param name="Qubits">The variables' qubits, and any helpers that the compiler added.</param>
/// <param name="Gates">The gates in order.</param>
/// <param name="Measured">For each variable, the qubit that holds it at the end.</param>
internal sealed record GateList(int Qubits, Gate[] Gates, int[] Measured)
{
    /// <summary>
    /// The same circuit as a simulator wants it: no SWAP, since renaming qubits is free; variable j on qubit j throughout; and
    /// CX·Rz·CX recognised as the diagonal gate that it is.
    /// </summary>
    public GateList Untangled()
    {
        int[] wireAt = [.. Enumerable.Range(0, Qubits)];
        var gates = new List<Gate>(Gates.Length);
        foreach (Gate physical in Gates)
        {
            if (physical.Kind == GateKind.Swap)
            {
                (wireAt[physical.A], wireAt[physical.B]) = (wireAt[physical.B], wireAt[physical.A]);
                continue;
            }

            Gate gate = physical.On(wireAt);
            if (
                gate.Kind == GateKind.Cx
                && gates is [.., var opening, { Kind: GateKind.Rz } turn]
                && opening == gate
                && turn.A == gate.B
            )
            {
                gates.RemoveRange(gates.Count - 2, 2);
                gate = turn with { Kind = GateKind.Rzz, A = gate.A, B = gate.B };
            }

            gates.Add(gate);
        }

        // All qubits start alike, so they can be named for where they end.
        var names = new int[Qubits];
        foreach ((int name, int qubit) in Measured.Union(Enumerable.Range(0, Qubits)).Index())
        {
            names[wireAt[qubit]] = name;
        }

        var renamed = new Gate[gates.Count];
        for (int k = 0; k < renamed.Length; k++)
        {
            renamed[k] = gates[k].On(names);
        }

        return new GateList(Qubits, renamed, [.. Enumerable.Range(0, Measured.Length)]);
    }
}
