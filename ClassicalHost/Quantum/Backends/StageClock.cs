namespace QuantumRail.Quantum;

/// <summary>
/// Sorts a circuit into stages, each a run of diagonal gates followed by a run of others, placing every gate as early as it
/// can go (as-soon-as-possible scheduling). A stage's diagonal gates can then be applied as one.
/// </summary>
internal sealed class StageClock(int wires)
{
    /// <summary>For each wire, the earliest stage that its next diagonal gate can join.</summary>
    private readonly int[] nextDiagonal = new int[wires];

    /// <summary>For each wire, the earliest stage that its next gate of any other kind can join.</summary>
    private readonly int[] nextOther = new int[wires];

    /// <summary>The stage for a diagonal gate. A wire may be named twice.</summary>
    public int PlaceDiagonal(params ReadOnlySpan<int> gateWires)
    {
        int stage = 0;
        foreach (int wire in gateWires)
        {
            stage = Math.Max(stage, nextDiagonal[wire]);
        }

        // Diagonal gates commute with each other, so this one holds back only the other kind.
        foreach (int wire in gateWires)
        {
            nextOther[wire] = Math.Max(nextOther[wire], stage);
        }

        return stage;
    }

    /// <summary>The stage for any other gate, no earlier than <paramref name="least"/>.</summary>
    public int PlaceOther(int a, int b, int least = 0)
    {
        int stage = Math.Max(least, Math.Max(nextOther[a], nextOther[b]));
        nextOther[a] = stage;
        nextOther[b] = stage;

        // This stage's diagonal run comes before the gate, so a later diagonal gate must wait for the next.
        nextDiagonal[a] = stage + 1;
        nextDiagonal[b] = stage + 1;
        return stage;
    }
}
