namespace QuantumRail.Quantum;

/// <summary>The CX gates that a circuit needs if gates on one qubit are free, and the most of them on any chain.</summary>
internal readonly record struct CxSize(int Gates, int Depth)
{
    /// <summary>Under the basis RZZ, it counts those gates.</summary>
    public static CxSize Of(GateList circuit, GateBasis? basis = null)
    {
        Gate[] gates = circuit.Gates;
        int count = Enumerable.Range(0, gates.Length).Sum(k => CostOf(gates, k, basis));
        return new CxSize(count, CircuitMetrics.LongestPath(circuit, k => CostOf(gates, k, basis)));
    }

    /// <summary>Whether two gates in a row take fewer CX gates together than apart: ZZ and its swap, or XX and its YY.</summary>
    public static bool Merge(in Gate first, in Gate second)
    {
        bool onOnePair = (first.A, first.B) == (second.A, second.B) || (first.A, first.B) == (second.B, second.A);
        return onOnePair && (first.Kind, second.Kind) is (GateKind.Rzz, GateKind.Swap) or (GateKind.Rxx, GateKind.Ryy);
    }

    /// <summary>What a gate adds to those before it.</summary>
    public static int CostOf(Gate[] gates, int k, GateBasis? basis)
    {
        int ofRotation = basis == GateBasis.Rzz ? 1 : 2;
        bool isMerged = k > 0 && Merge(gates[k - 1], gates[k]);
        return gates[k].Kind switch
        {
            GateKind.Ccx => 6,
            GateKind.Swap => isMerged ? 3 - ofRotation : 3,
            GateKind.Ryy => isMerged ? 2 - ofRotation : ofRotation,
            GateKind.Rxx or GateKind.Rzz => ofRotation,
            GateKind.Cx or GateKind.Cy or GateKind.Cz => 1,
            GateKind.H or GateKind.X or GateKind.Y or GateKind.Z or GateKind.Sx => 0,
            GateKind.S or GateKind.Sdg or GateKind.T or GateKind.Tdg or GateKind.Rx or GateKind.Ry or GateKind.Rz => 0,
        };
    }
}
