namespace QuantumRail.Quantum;

/// <summary>A spare site holds |0⟩, so two CX gates move a qubit onto it, where a swap takes three.</summary>
internal static class SpareMoves
{
    public static Route InPlaceOfSwaps(Route route)
    {
        HashSet<int> occupied = [.. route.Start];
        var gates = new List<Gate>();
        foreach (Gate gate in route.Gates.Gates)
        {
            if (gate.Kind != GateKind.Swap || occupied.IsSupersetOf([gate.A, gate.B]))
            {
                gates.Add(gate);
            }
            else if (occupied.Overlaps([gate.A, gate.B]))
            {
                (int from, int to) = occupied.Contains(gate.A) ? (gate.A, gate.B) : (gate.B, gate.A);
                gates.Add(new Gate(GateKind.Cx, from, to));
                gates.Add(new Gate(GateKind.Cx, to, from));
                occupied.SymmetricExceptWith([from, to]);
            }
        }

        return route with { Gates = route.Gates with { Gates = [.. gates] } };
    }
}
