using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// Chooses the substitutions that most probably hold in a sample. For free bits that chance is (1 + |⟨Z⟩|)/2 or (1 + |⟨ZZ′⟩|)/2,
/// so this is the rule of the largest correlation (Bravyi, Kliesch, Koenig and Tang, 2020), extended to one-hot groups.
/// </summary>
internal static class LikeliestSubstitutions
{
    /// <summary>Chances closer than this count as equal, so that rounding does not break ties.</summary>
    private const double Rounding = 1e-12;

    /// <summary>At least one and at most so many substitutions that can be made together.</summary>
    public static IReadOnlyCollection<Substitution> Choose(ReducedQubo problem, IDigitChances chances, int most)
    {
        var chosen = new OrderedDictionary<int, Substitution>();
        var anchors = new HashSet<int>();
        foreach ((Substitution candidate, _) in BestOfEachDigit(problem, chances).OrderByDescending(Rank).ThenBy(Scatter))
        {
            if (anchors.Contains(candidate.Digit))
            {
                continue;
            }

            Substitution? ofAnchor = candidate.Anchor is { } anchor ? chosen.GetValueOrDefault(anchor) : null;
            Substitution substitution = ofAnchor is null ? candidate : candidate.Through(ofAnchor);
            chosen.Add(substitution.Digit, substitution);
            if (substitution.Anchor is { } followed)
            {
                anchors.Add(followed);
            }

            if (chosen.Count == most)
            {
                break;
            }
        }

        return chosen.Values;
    }

    private static double Rank(Rated rated) => Math.Round(rated.Chance / Rounding);

    /// <summary>
    /// Breaks ties in a fixed but scattered order. On a lattice all chances may be equal, and in the file's order a step would
    /// settle a whole patch at once, blind to what each substitution does to the next.
    /// </summary>
    private static long Scatter(Rated rated) => SeededRandom.Derive(0, rated.Substitution.Digit);

    private static List<Rated> BestOfEachDigit(ReducedQubo problem, IDigitChances chances)
    {
        var best = new Dictionary<int, Rated>();
        foreach (int digit in problem.Remaining)
        {
            double[] ofValues = chances.Of(digit);
            int value = Likeliest(ofValues.Length, value => ofValues[value]);
            best[digit] = new Rated(Substitution.Fix(digit, value), ofValues[value]);
        }

        void Offer(Rated rated)
        {
            if (rated.Chance > best[rated.Substitution.Digit].Chance + Rounding)
            {
                best[rated.Substitution.Digit] = rated;
            }
        }

        int Size(int digit) => problem.Graph.Digits[digit].Length;
        foreach (Observable observable in problem.Graph.Observables)
        {
            if (observable.Digits is [int first, int second])
            {
                double[,] joint = chances.Of(observable);
                Offer(Follow(second, Size(second), first, Size(first), (value, ofAnchor) => joint[ofAnchor, value]));
                Offer(Follow(first, Size(first), second, Size(second), (value, ofAnchor) => joint[value, ofAnchor]));
            }
        }

        return problem.Remaining.ConvertAll(digit => best[digit]);
    }

    /// <summary>For each value of the anchor, the digit takes its likeliest value given that.</summary>
    private static Rated Follow(int digit, int size, int anchor, int anchorSize, Func<int, int, double> jointChance)
    {
        var values = new int[anchorSize];
        double chance = 0;
        for (int ofAnchor = 0; ofAnchor < anchorSize; ofAnchor++)
        {
            values[ofAnchor] = Likeliest(size, value => jointChance(value, ofAnchor));
            chance += jointChance(values[ofAnchor], ofAnchor);
        }

        return new Rated(Substitution.Follow(digit, anchor, values), chance);
    }

    private static int Likeliest(int size, Func<int, double> chanceOf)
    {
        int likeliest = 0;
        for (int value = 1; value < size; value++)
        {
            if (chanceOf(value) > chanceOf(likeliest) + Rounding)
            {
                likeliest = value;
            }
        }

        return likeliest;
    }

    private readonly record struct Rated(Substitution Substitution, double Chance);
}
