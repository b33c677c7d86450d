namespace QuantumRail.Quantum;

/// <summary>The CX gates that a circuit needs if gates on one qubit are free, and the most of them on any chain.</summary>
internal readonly record struct CxSize(int Gates, int Depth)
{
    public static CxSize Of(GateList circuit)
    {
        Gate[] gates = circuit.Gates;
        int count = Enumerable.Range(0, gates.Length).Sum(k => CostOf(gates, k));
        return new CxSize(count, CircuitMetrics.LongestPath(circuit, k => CostOf(gates, k)));
    }

    /// <summary>Whether two gates in a row take fewer CX gates together than apart: ZZ and its swap, or XX and its YY.</summary>
    public static bool Merge(in Gate first, in Gate second)
    {
        bool onOnePair = (first.A, first.B) == (second.A, second.B) || (first.A, first.B) == (second.B, second.A);
        return onOnePair && (first.Kind, second.Kind) is (GateKind.Rzz, GateKind.Swap) or (GateKind.Rxx, GateKind.Ryy);
    }

    /// <summary>Lower is better. The other measure breaks ties.</summary>
    public (int, int) Rank(RoutingGoal goal) =>
        goal switch
        {
            RoutingGoal.Gates => (Gates, Depth),
            RoutingGoal.Depth => (Depth, Gates),
        };

    private static int CostOf(Gate[] gates, int k)
    {
        bool isMerged = k > 0 && Merge(gates[k - 1], gates[k]);
        return gates[k].Kind switch
        {
            GateKind.Ccx => 6,
            GateKind.Swap => isMerged ? 1 : 3,
            GateKind.Ryy => isMerged ? 0 : 2,
            GateKind.Rxx or GateKind.Rzz => 2,
            GateKind.Cx or GateKind.Cy or GateKind.Cz => 1,
            GateKind.H or GateKind.X or GateKind.Y or GateKind.Z or GateKind.Sx => 0,
            GateKind.S or GateKind.Sdg or GateKind.T or GateKind.Tdg or GateKind.Rx or GateKind.Ry or GateKind.Rz => 0,
        };
    }
}
