using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// Finds one-hot groups from the matrix alone. The penalty λ·(Σ z − 1)² leaves a clique of equal, heavy couplings, each of which outweighs
/// what its two variables gain by being 1. Single flips cannot cross that, and a search that moves the 1 within the clique never has to.
/// </summary>
internal static class HiddenGroups
{
    /// <summary>Disjoint sets of variables in which a good answer has at most one 1. None, unless they hold a fair share of the variables.</summary>
    public static List<int[]> Find(Qubo qubo)
    {
        var links = new Neighbourhood(qubo);
        bool Excludes(int a, int b, double weight) =>
            links.Linear[a] <= 0
            && links.Linear[b] <= 0
            && weight > 0
            && weight >= -Math.Min(links.Linear[a], links.Linear[b]) * (1 - 1e-9);
        Neighbourhood.Link[][] rivals =
        [
            .. Enumerable
                .Range(0, qubo.Variables)
                .Select(a => links.Of(a).ToArray().Where(link => Excludes(a, link.Other, link.Weight)).ToArray()),
        ];
        var grouped = new bool[qubo.Variables];
        var groups = new List<int[]>();
        foreach (int seed in Enumerable.Range(0, qubo.Variables).Where(seed => !grouped[seed] && links.Linear[seed] < 0))
        {
            // Of the cliques of equal weight round this variable, the one that holds the most weight. Other penalties may add to a few couplings.
            List<int>? best = rivals[seed]
                .Where(link => !grouped[link.Other])
                .Select(link => link.Weight)
                .Distinct()
                .OrderDescending()
                .Take(3)
                .Select(weight => (Weight: weight, Members: Clique(seed, weight, rivals, grouped)))
                .OrderByDescending(clique => clique.Weight * clique.Weight * (clique.Members.Count - 1))
                .Select(clique => clique.Members)
                .FirstOrDefault();

            // A pair could be chance, so it counts only if nothing can make up for its coupling.
            if (
                best is { Count: > 2 }
                || (best is { Count: 2 } && best.TrueForAll(member => links.Of(member).ToArray().All(link => link.Weight > 0)))
            )
            {
                best.ForEach(member => grouped[member] = true);
                groups.Add([.. best]);
            }
        }

        return 5 * groups.Sum(group => group.Length) >= qubo.Variables ? groups : [];
    }

    private static List<int> Clique(int seed, double weight, Neighbourhood.Link[][] rivals, bool[] grouped)
    {
        IEnumerable<int> Near(int variable) =>
            rivals[variable].Where(link => link.Weight >= weight * (1 - 1e-9) && !grouped[link.Other]).Select(link => link.Other);
        List<int> members = [seed];
        for (
            List<int> open = [.. Near(seed).OrderBy(other => Math.Abs(other - seed))];
            open.Count > 0;
            open = [.. open.Intersect(Near(open[0]))]
        )
        {
            members.Add(open[0]);
        }

        return members;
    }
}
