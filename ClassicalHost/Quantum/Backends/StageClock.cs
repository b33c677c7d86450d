namespace QuantumRail.Quantum;

/// <summary>
/// Sorts a circuit into stages, each a run of diagonal gates followed by a run of others, placing every gate as early as it
/// can go. A stage's diagonal gates can then be applied as one.
/// </summary>
internal sealed class StageClock(int wires)
{
    private readonly int[] nextDiagonal = new int[wires];
    private readonly int[] nextOther = new int[wires];

    /// <summary>The stage for a diagonal gate on two wires, which may be the same.</summary>
    public int PlaceDiagonal(int a, int b)
    {
        int stage = Math.Max(nextDiagonal[a], nextDiagonal[b]);
        (nextOther[a], nextOther[b]) = (Math.Max(nextOther[a], stage), Math.Max(nextOther[b], stage));
        return stage;
    }

    /// <summary>The stage for any other gate, no earlier than <paramref name="least"/>.</summary>
    public int PlaceOther(int a, int b, int least = 0)
    {
        int stage = Math.Max(least, Math.Max(nextOther[a], nextOther[b]));
        (nextOther[a], nextOther[b], nextDiagonal[a], nextDiagonal[b]) = (stage, stage, stage + 1, stage + 1);
        return stage;
    }
}
