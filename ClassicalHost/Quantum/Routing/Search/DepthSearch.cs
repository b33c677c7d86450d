using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Lowers the depth of a cost layer, and keeps its gates. Each coupling that is not merged with a swap is taken out in turn,
/// and put back wherever its qubits are neighbours on no worse an edge, and the longest chain through it is shortest.
/// </summary>
internal sealed class DepthSearch(RoutingProblem problem, LayerSchedule layer, SeededRandom random)
{
    private readonly List<LayerStep> steps = [.. layer.Steps];
    private readonly int[] reached = new int[problem.Graph.Sites];

    // For each step, the longest chain that begins with it.
    private readonly int[] tails = new int[layer.Steps.Count];

    /// <summary>No move lengthens the longest chain, and ties are broken at random.</summary>
    public LayerSchedule Run(long moves, CancellationToken cancellation)
    {
        for (long move = 0; move < moves && steps.Count > 0; move++)
        {
            cancellation.ThrowIfCancellationRequested();
            int index = random.Next(steps.Count);
            LayerStep step = steps[index];
            if (!step.Swaps)
            {
                steps.RemoveAt(index);
                Reinsert(step.Pair, problem.WeightOf(step.A, step.B));
            }
        }

        return layer with { Steps = steps };
    }

    private void Reinsert(int pair, double weight)
    {
        ReadOnlySpan<LayerStep> all = CollectionsMarshal.AsSpan(steps);
        FindTails(all);
        Array.Clear(reached);
        (int one, int other) = problem.Couplings.Pairs[pair];
        int a = layer.Start.SiteOf[one];
        int b = layer.Start.SiteOf[other];
        (double Chain, int Index, int A, int B) best = (double.PositiveInfinity, 0, a, b);
        for (int index = 0; index <= all.Length; index++)
        {
            // Only the places just before a step on one of the two sites differ from each other.
            bool isLast = index == all.Length;
            if ((isLast || Touches(all[index], a, b)) && problem.Graph.Distances[a][b] == 1 && problem.WeightOf(a, b) <= weight)
            {
                int tail = Math.Max(TailFrom(all, index, a), TailFrom(all, index, b));
                double chain = Math.Max(reached[a], reached[b]) + problem.Costs.Coupling + tail + random.NextDouble();
                best = chain < best.Chain ? (chain, index, a, b) : best;
            }

            if (!isLast)
            {
                Advance(all[index]);
                a = After(all[index], a);
                b = After(all[index], b);
            }
        }

        steps.Insert(best.Index, new LayerStep(best.A, best.B, pair, Swaps: false));
    }

    private static bool Touches(LayerStep step, int a, int b) => step.A == a || step.A == b || step.B == a || step.B == b;

    private static int After(LayerStep step, int site) =>
        step.Swaps && (site == step.A || site == step.B) ? step.A + step.B - site : site;

    private void FindTails(ReadOnlySpan<LayerStep> all)
    {
        Array.Clear(reached);
        for (int index = all.Length - 1; index >= 0; index--)
        {
            Advance(all[index]);
            tails[index] = reached[all[index].A];
        }
    }

    private int TailFrom(ReadOnlySpan<LayerStep> all, int first, int site)
    {
        for (int index = first; index < all.Length; index++)
        {
            if (Touches(all[index], site, site))
            {
                return tails[index];
            }
        }

        return 0;
    }

    private void Advance(LayerStep step)
    {
        int end = Math.Max(reached[step.A], reached[step.B]) + problem.Costs.Of(step);
        reached[step.A] = end;
        reached[step.B] = end;
    }
}
