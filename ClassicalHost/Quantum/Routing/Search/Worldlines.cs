using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The site of every qubit through some rounds of swaps. Frame r is the placement before round r, and the last frame is the one
/// after them all. In a round, each qubit rests or swaps with one neighbour.
/// </summary>
internal sealed class Worldlines
{
    private readonly ushort[][] distances;

    // By qubit and frame. A row is padded to whole vectors with a number that is no site, and that no other row has.
    private readonly ushort[][] siteOf;

    // By frame and site.
    private readonly int[][] qubitAt;

    /// <summary>All qubits rest.</summary>
    public Worldlines(CouplingGraph graph, Placement placement, int rounds)
    {
        Rounds = rounds;
        distances = graph.Distances;
        qubitAt = [.. Enumerable.Range(0, rounds + 1).Select(_ => placement.QubitAt.ToArray())];
        siteOf = new ushort[graph.Sites][];
        for (int qubit = 0; qubit < graph.Sites; qubit++)
        {
            siteOf[qubit] = new ushort[rounds + 1 + Vector<ushort>.Count];
            siteOf[qubit].AsSpan().Fill((ushort)(graph.Sites + qubit));
            siteOf[qubit].AsSpan(0, rounds + 1).Fill((ushort)placement.SiteOf[qubit]);
        }
    }

    public int Rounds { get; }

    /// <summary>Those of a route, with some rounds of rest added at each end or, below 0, that many cut off.</summary>
    public static Worldlines Of(CouplingGraph graph, LayerSchedule layer, int margin)
    {
        List<IGrouping<int, LayerStep>> rounds = LayerSchedule.Rounds(layer.Steps, graph.Sites);
        var lines = new Worldlines(graph, layer.Start, Math.Max(1, rounds.Count + 2 * margin));
        foreach (IGrouping<int, LayerStep> round in rounds.Where(round => margin + round.Key < lines.Rounds))
        {
            int next = Math.Max(0, margin + round.Key + 1);
            foreach (LayerStep swap in round.Where(step => step.Swaps))
            {
                (int a, int b) = (lines.QubitAt(swap.A, next), lines.QubitAt(swap.B, next));
                lines.Exchange(a, b, next, lines.Rounds);
                lines.Keep(a, b, next, lines.Rounds);
            }
        }

        return lines;
    }

    public int SiteOf(int qubit, int frame) => siteOf[qubit][frame];

    public int QubitAt(int site, int frame) => qubitAt[frame][site];

    public int Distance(int a, int b, int frame) => distances[siteOf[a][frame]][siteOf[b][frame]];

    /// <summary>The least distance between two qubits, and the first frame that has it.</summary>
    public (int Distance, int Frame) ClosestApproach(int a, int b)
    {
        ReadOnlySpan<ushort> one = siteOf[a].AsSpan(0, Rounds + 1);
        ReadOnlySpan<ushort> other = siteOf[b].AsSpan(0, Rounds + 1);
        ushort[][] table = distances;

        // With the distance in the high half and the frame in the low, one minimum finds both, without a branch.
        int least = int.MaxValue;
        for (int frame = 0; frame < one.Length; frame++)
        {
            int excess = (table[one[frame]][other[frame]] << 16 | frame) - least;
            least += excess & (excess >> 31);
        }

        return (least >> 16, least & ushort.MaxValue);
    }

    /// <summary>Whether two qubits swap with each other in some round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Cross(int a, int b)
    {
        ref ushort one = ref MemoryMarshal.GetArrayDataReference(siteOf[a]);
        ref ushort other = ref MemoryMarshal.GetArrayDataReference(siteOf[b]);
        Vector<ushort> crossings = Vector<ushort>.Zero;
        for (nuint round = 0; round < (nuint)Rounds; round += (nuint)Vector<ushort>.Count)
        {
            var oneArrives = Vector.Equals(Vector.LoadUnsafe(ref one, round + 1), Vector.LoadUnsafe(ref other, round));
            var otherArrives = Vector.Equals(Vector.LoadUnsafe(ref other, round + 1), Vector.LoadUnsafe(ref one, round));
            crossings |= oneArrives & otherArrives;
        }

        return crossings != Vector<ushort>.Zero;
    }

    /// <summary>+1 if a swap of two qubits can be added in a round, −1 if it is there to be taken out, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Toggle(int a, int b, int round)
    {
        ushort[] one = siteOf[a];
        ushort[] other = siteOf[b];
        if (one[round + 1] == other[round] && other[round + 1] == one[round])
        {
            return -1;
        }

        bool bothRest = one[round + 1] == one[round] && other[round + 1] == other[round];
        return bothRest && distances[one[round]][other[round]] == 1 ? 1 : 0;
    }

    /// <summary>
    /// Two qubits take each other's sites in some frames. Doing it again undoes it, and <see cref="Keep"/> settles it.
    /// </summary>
    public void Exchange(int a, int b, int firstFrame, int lastFrame)
    {
        Span<ushort> one = siteOf[a].AsSpan(firstFrame..(lastFrame + 1));
        Span<ushort> other = siteOf[b].AsSpan(firstFrame..(lastFrame + 1));
        int frame = 0;
        for (; frame + Vector<ushort>.Count <= one.Length; frame += Vector<ushort>.Count)
        {
            var held = new Vector<ushort>(one[frame..]);
            new Vector<ushort>(other[frame..]).CopyTo(one[frame..]);
            held.CopyTo(other[frame..]);
        }

        for (; frame < one.Length; frame++)
        {
            (one[frame], other[frame]) = (other[frame], one[frame]);
        }
    }

    public void Keep(int a, int b, int firstFrame, int lastFrame)
    {
        for (int frame = firstFrame; frame <= lastFrame; frame++)
        {
            qubitAt[frame][siteOf[a][frame]] = a;
            qubitAt[frame][siteOf[b][frame]] = b;
        }
    }

    public Placement PlacementAt(int frame) => new(siteOf.Select(row => (int)row[frame]), siteOf.Length);

    /// <summary>The sites that swap in a round, where at least one holds a qubit below the given number.</summary>
    public IEnumerable<(int A, int B)> SwapsOf(int round, int qubits) =>
        Enumerable.Range(0, qubits)
            .Where(qubit => QubitAt(SiteOf(qubit, round + 1), round) > qubit)
            .Select(qubit => (SiteOf(qubit, round), SiteOf(qubit, round + 1)));
}
