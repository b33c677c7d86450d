namespace QuantumRail.Quantum;

/// <summary>
/// Finds one-hot groups from the matrix alone. The penalty λ·(Σ z − 1)² leaves a clique of equal, heavy couplings, each of which
/// outweighs what its two variables gain by being 1. Single flips cannot cross that, and a search that moves the 1 within the
/// clique never has to.
/// </summary>
internal sealed class HiddenGroups
{
    /// <summary>A weight counts as reaching another if it is at least this much of it, to allow for rounding.</summary>
    private const double NearlyAll = 1 - 1e-9;

    /// <summary>Other penalties may add to a few of a group's couplings, so the heaviest is not always the group's own.</summary>
    private const int WeightsToTry = 3;

    /// <summary>Groups that hold less than one variable in this many are taken for chance.</summary>
    private const int MostVariablesForEachGrouped = 5;

    private readonly Neighbourhood links;

    // For each variable, the couplings so heavy that a good answer does not set both ends.
    private readonly Neighbourhood.Link[][] exclusions;
    private readonly bool[] isGrouped;

    private HiddenGroups(Qubo qubo)
    {
        links = new Neighbourhood(qubo);
        exclusions = [.. Enumerable.Range(0, qubo.Variables).Select(ExclusionsOf)];
        isGrouped = new bool[qubo.Variables];
    }

    /// <summary>
    /// Disjoint sets of variables in which a good answer has at most one 1. None, unless they hold a fair share of the variables.
    /// </summary>
    public static List<int[]> Find(Qubo qubo)
    {
        List<int[]> groups = new HiddenGroups(qubo).TakeGroups();
        int grouped = groups.Sum(group => group.Length);
        if (MostVariablesForEachGrouped * grouped < qubo.Variables)
        {
            return [];
        }

        return groups;
    }

    private List<int[]> TakeGroups()
    {
        var groups = new List<int[]>();
        for (int variable = 0; variable < isGrouped.Length; variable++)
        {
            bool gainsByBeingOne = links.Linear[variable] < 0;
            if (isGrouped[variable] || !gainsByBeingOne)
            {
                continue;
            }

            List<int> clique = HeaviestClique(variable);
            if (IsConvincing(clique))
            {
                groups.Add([.. clique]);
                foreach (int member in clique)
                {
                    isGrouped[member] = true;
                }
            }
        }

        return groups;
    }

    private Neighbourhood.Link[] ExclusionsOf(int variable) =>
        Array.FindAll(links.Of(variable).ToArray(), link => Excludes(variable, link.Other, link.Weight));

    private bool Excludes(int one, int other, double weight)
    {
        double gain = -links.Linear[one];
        double otherGain = -links.Linear[other];
        return gain >= 0 && otherGain >= 0 && weight > 0 && weight >= Math.Max(gain, otherGain) * NearlyAll;
    }

    /// <summary>Of the cliques round a variable, the one with the largest sum of squared weights at that variable.</summary>
    private List<int> HeaviestClique(int variable)
    {
        IEnumerable<double> weights = exclusions[variable].Where(link => !isGrouped[link.Other]).Select(link => link.Weight);
        List<int> heaviest = [variable];
        double highestScore = double.NegativeInfinity;
        foreach (double weight in weights.Distinct().OrderDescending().Take(WeightsToTry))
        {
            List<int> clique = GrowClique(variable, weight);
            double score = weight * weight * (clique.Count - 1);
            if (score > highestScore)
            {
                heaviest = clique;
                highestScore = score;
            }
        }

        return heaviest;
    }

    /// <summary>Grows a clique greedily, nearest numbers first, since a group is usually numbered in a row.</summary>
    private List<int> GrowClique(int variable, double weight)
    {
        List<int> clique = [variable];
        List<int> candidates = [.. ExcludedBy(variable, weight).OrderBy(other => Math.Abs(other - variable))];
        while (candidates.Count > 0)
        {
            int member = candidates[0];
            clique.Add(member);
            candidates = [.. candidates.Intersect(ExcludedBy(member, weight))];
        }

        return clique;
    }

    /// <summary>The ungrouped variables that this one excludes by a coupling of at least the weight.</summary>
    private IEnumerable<int> ExcludedBy(int variable, double weight) =>
        exclusions[variable]
            .Where(link => link.Weight >= weight * NearlyAll && !isGrouped[link.Other])
            .Select(link => link.Other);

    /// <summary>A pair could be chance, so it counts only if no negative coupling can make up for its own.</summary>
    private bool IsConvincing(List<int> clique) =>
        clique.Count > 2 || (clique.Count == 2 && clique.TrueForAll(HasOnlyPositiveCouplings));

    private bool HasOnlyPositiveCouplings(int variable) =>
        Array.TrueForAll(links.Of(variable).ToArray(), link => link.Weight > 0);
}
