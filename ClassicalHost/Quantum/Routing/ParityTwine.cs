namespace QuantumRail.Quantum;

/// <summary>
/// Runs a cost layer on a line by moving parities in place of qubits, after Parity Twine (arXiv 2408.10907). A ladder of CX gates
/// makes each wire hold the XOR of its own variable and the one to its left. A ZZ of two neighbours is then an RZ on one wire.
/// A swap of the two leaves that wire as it is, and adds it to the wires on either side: two CX gates in place of three. That
/// holds for any sequence of swaps, so it serves sparse problems too. The ladders cost 2(n − 1) gates, and as much depth.
/// </summary>
internal static class ParityTwine
{
    /// <summary>The gates of a layer on sites that are numbered along the line.</summary>
    /// <param name="steps">The couplings and the swaps, in order.</param>
    /// <param name="zzGatesOfPair">The ZZ gates of each coupled pair.</param>
    /// <param name="sites">The length of the line.</param>
    public static List<Gate> Gates(IReadOnlyList<LayerStep> steps, ILookup<int, Gate> zzGatesOfPair, int sites)
    {
        // Where no step joins two neighbours, the right one keeps its own variable.
        SortedSet<int> parityWires = [.. steps.Select(WireOf)];
        static Gate Cx(int control, int target) => new(GateKind.Cx, control, target);

        List<Gate> gates = [.. parityWires.Reverse().Select(wire => Cx(wire - 1, wire))];
        foreach (IEnumerable<LayerStep> round in LayerSchedule.Rounds(steps, sites))
        {
            foreach (LayerStep step in round)
            {
                gates.AddRange(zzGatesOfPair[step.Pair].Select(zz => zz with { Kind = GateKind.Rz, A = WireOf(step), B = -1 }));
            }

            int[] swapped = [.. round.Where(step => step.Swaps).Select(WireOf)];
            gates.AddRange(swapped.Select(wire => Cx(wire, wire - 1)));
            gates.AddRange(swapped.Where(wire => parityWires.Contains(wire + 1)).Select(wire => Cx(wire, wire + 1)));
        }

        gates.AddRange(parityWires.Select(wire => Cx(wire - 1, wire)));
        return gates;
    }

    /// <summary>The wire that holds the parity of a step's two variables.</summary>
    private static int WireOf(LayerStep step) => Math.Max(step.A, step.B);
}
