using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Mixing gates that are still to be scheduled, in order. Gates on different wires commute, so a gate can be taken early
/// unless one before it on the same wire is left behind.
/// </summary>
/// <param name="gates">A list that nothing else uses: gates are removed from it as they are taken.</param>
internal sealed class PendingGates(List<MixingGate> gates)
{
    /// <summary>Chooses a gate, given the mask of the wires of those already taken with it.</summary>
    private delegate bool Choice(MixingGate gate, ulong takenWires);

    public bool IsEmpty => gates.Count == 0;

    /// <summary>Takes gates for as long as their wires, with those already in the tile, are no more than it can have.</summary>
    public List<MixingGate> TakeThoseThatFit(ulong tileWires, int tileBits) =>
        Take((gate, takenWires) => BitOperations.PopCount(tileWires | takenWires | gate.Wires) <= tileBits);

    public List<MixingGate> TakeFirstRotationOnEachQubit() =>
        Take((gate, takenWires) => gate.IsRotation && (gate.Wires & takenWires) == 0);

    /// <summary>Takes the exchanges whose qubits are both below a limit.</summary>
    public List<MixingGate> TakeExchangesBelow(int limit) =>
        Take((gate, _) => !gate.IsRotation && Math.Max(gate.A, gate.B) < limit);

    /// <summary>Takes the exchanges that have a qubit at or above a limit.</summary>
    public List<MixingGate> TakeExchangesReaching(int limit) =>
        Take((gate, _) => !gate.IsRotation && Math.Max(gate.A, gate.B) >= limit);

    private List<MixingGate> Take(Choice isWanted)
    {
        var taken = new List<MixingGate>();
        ulong takenWires = 0;
        ulong blockedWires = 0;
        int left = 0;
        for (int k = 0; k < gates.Count; k++)
        {
            MixingGate gate = gates[k];
            if ((gate.Wires & blockedWires) == 0 && isWanted(gate, takenWires))
            {
                taken.Add(gate);
                takenWires |= gate.Wires;
            }
            else
            {
                // The gates that are left close up at the front of the list.
                gates[left] = gate;
                left++;
                blockedWires |= gate.Wires;
            }
        }

        gates.RemoveRange(left, gates.Count - left);
        return taken;
    }
}
