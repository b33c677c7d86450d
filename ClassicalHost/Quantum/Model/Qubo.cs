using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>The term Weight·z_I·z_J, with variables counted from 0. It is linear when I = J.</summary>
/// <param name="I">The first variable.</param>
/// <param name="J">The second variable.</param>
/// <param name="Weight">The coefficient.</param>
public readonly record struct Term(int I, int J, double Weight);

/// <summary>
/// A quadratic function of bits that is to be minimised: E(z) = offset + Σ w·z_i·z_j, each term counted once. Immutable.
/// Bit strings give variable 0 first.
/// </summary>
public sealed class Qubo
{
    internal const int MostVariables = 1_000_000;
    internal const int MostTerms = 10_000_000;
    internal const double LargestWeight = 1e100;

    /// <summary>Creates a QUBO. Terms on the same variables add up.</summary>
    /// <param name="variables">The number of bits, at least 1.</param>
    /// <param name="terms">The linear and quadratic terms.</param>
    /// <param name="offset">The constant.</param>
    /// <param name="oneHot">Disjoint groups of variables. A valid answer sets exactly one of each.</param>
    /// <exception cref="InputException">A variable is out of range, a number is not finite, or groups overlap.</exception>
    public Qubo(int variables, IEnumerable<Term> terms, double offset = 0, IEnumerable<IEnumerable<int>>? oneHot = null)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Variables = Require.Range(variables, 1, MostVariables, "variables");
        Offset = Require.Range(offset, -LargestWeight, LargestWeight, "offset");
        Terms = Merge(terms);
        OneHot = CheckGroups(oneHot ?? [], "oneHot", disjoint: true);
    }

    /// <summary>The number of bits.</summary>
    public int Variables { get; }

    /// <summary>The energy of the string of zeros.</summary>
    public double Offset { get; }

    /// <summary>The terms whose weight is not zero, each once, with I ≤ J, sorted by I and then J.</summary>
    public ImmutableArray<Term> Terms { get; }

    /// <summary>Disjoint groups of variables. A valid answer sets exactly one of each, and the XY mixers keep it so.</summary>
    public ImmutableArray<ImmutableArray<int>> OneHot { get; }

    /// <summary>A name for each variable, or empty.</summary>
    public ImmutableArray<string> Names { get; internal init; } = [];

    /// <summary>What each variable means, or null if that is not known.</summary>
    internal Legend? Legend { get; init; }

    /// <summary>
    /// More sets with exactly one 1 in a valid answer. They may overlap the groups, so only penalties hold them.
    /// </summary>
    internal ImmutableArray<ImmutableArray<int>> ExactlyOne
    {
        get;
        init => field = CheckGroups(value.Select(set => set.AsEnumerable()), "exactlyOne", disjoint: false);
    } = [];

    /// <summary>Sets with at most one 1 in a valid answer. Only penalties hold them.</summary>
    internal ImmutableArray<ImmutableArray<int>> AtMostOne
    {
        get;
        init => field = CheckGroups(value.Select(set => set.AsEnumerable()), "atMostOne", disjoint: false);
    } = [];

    /// <summary>Every set that a valid answer has exactly one 1 in.</summary>
    internal IEnumerable<ImmutableArray<int>> Constraints => OneHot.Concat(ExactlyOne);

    /// <summary>Whether it has constraints other than its groups, which only penalties can hold.</summary>
    internal bool HasOverlappingConstraints => !ExactlyOne.IsEmpty || !AtMostOne.IsEmpty;

    internal bool HasConstraints => !OneHot.IsEmpty || HasOverlappingConstraints;

    internal int Couplings => Terms.Count(term => term.I != term.J);

    /// <summary>Reads a QUBO file whose format shows in its content. <see cref="QuboFile"/> has the options.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a valid QUBO.</exception>
    public static Qubo Load(string path) => QuboFile.Load(path).Qubo;

    /// <summary>Reads a QUBO from JSON text. Errors name <paramref name="source"/> as the file.</summary>
    /// <exception cref="InputException">The text is not a valid QUBO.</exception>
    public static Qubo Parse(string json, string source = "qubo") => JsonFile.Read(json, source, QuboJson.Read);

    /// <summary>The text of a QUBO file.</summary>
    public string ToJson() => QuboJson.Write(this);

    /// <summary>The energy of a string of 0s and 1s.</summary>
    /// <exception cref="InputException">The string does not have one bit for each variable.</exception>
    public double Energy(string bits) => Energy(BitString.Parse(bits, Variables, "bits"));

    /// <summary>The same function of spins.</summary>
    public Ising ToIsing() => new(this);

    /// <summary>Whether a string meets every constraint.</summary>
    internal bool IsValid(bool[] bits)
    {
        int Ones(ImmutableArray<int> set) => set.Count(variable => bits[variable]);
        return Constraints.All(set => Ones(set) == 1) && AtMostOne.All(set => Ones(set) <= 1);
    }

    internal double Energy(ReadOnlySpan<bool> bits)
    {
        double energy = Offset;
        foreach (Term term in Terms)
        {
            if (bits[term.I] && bits[term.J])
            {
                energy += term.Weight;
            }
        }

        return energy;
    }

    /// <summary>The QUBO with every energy negated, whose minimum is this one's maximum.</summary>
    internal Qubo Negated()
    {
        IEnumerable<Term> terms = Terms.Select(term => term with { Weight = -term.Weight });

        // Unlike a minus sign, a subtraction does not turn 0 into −0.
        return new Qubo(Variables, terms, 0 - Offset, OneHot.Select(group => group.AsEnumerable()))
        {
            Names = Names,
            Legend = Legend,
            ExactlyOne = ExactlyOne,
            AtMostOne = AtMostOne,
        };
    }

    /// <summary>The same QUBO with other one-hot groups.</summary>
    internal Qubo WithGroups(IEnumerable<IEnumerable<int>> groups) =>
        new(Variables, Terms, Offset, groups)
        {
            Names = Names,
            Legend = Legend,
            ExactlyOne = ExactlyOne,
            AtMostOne = AtMostOne,
        };

    /// <summary>The same energy on each valid string, and at least this much more for each broken overlapping set.</summary>
    internal Qubo WithPenalty(double weight)
    {
        IEnumerable<Term> notExactlyOne = ExactlyOne.SelectMany(set => ExactlyOnePenalty(set, weight));
        IEnumerable<Term> moreThanOne = AtMostOne.SelectMany(set => AtMostOnePenalty(set, weight));
        double offset = Offset + weight * ExactlyOne.Length;
        IEnumerable<IEnumerable<int>> groups = OneHot.Select(group => group.AsEnumerable());
        return new Qubo(Variables, [.. Terms, .. notExactlyOne, .. moreThanOne], offset, groups)
        {
            Names = Names,
            ExactlyOne = ExactlyOne,
            AtMostOne = AtMostOne,
        };
    }

    /// <summary>A QUBO with the same energy on each string that is one-hot in the groups.</summary>
    internal Qubo WithoutCouplingsInGroups()
    {
        int[] digitOf = new Partition(this).DigitOf;
        return new Qubo(Variables, Terms.Where(term => term.I == term.J || digitOf[term.I] != digitOf[term.J]), Offset);
    }

    /// <summary>The QUBO in some of the variables, renumbered in their order. The others are fixed as in the bits.</summary>
    internal Qubo Clamp(IReadOnlyList<int> variables, bool[] bits, IEnumerable<IEnumerable<int>> groups)
    {
        const int Fixed = -1;
        int[] place = [.. Enumerable.Repeat(Fixed, Variables)];
        foreach ((int index, int variable) in variables.Index())
        {
            place[variable] = index;
        }

        bool IsFixedAtZero(int variable) => place[variable] == Fixed && !bits[variable];
        var terms = new List<Term>();
        double offset = Offset;
        foreach ((int i, int j, double weight) in Terms)
        {
            if (IsFixedAtZero(i) || IsFixedAtZero(j))
            {
                continue;
            }

            // A factor that is fixed at 1 drops out of the product.
            int low = Math.Min(place[i], place[j]);
            int high = Math.Max(place[i], place[j]);
            if (high == Fixed)
            {
                offset += weight;
            }
            else
            {
                terms.Add(new Term(low == Fixed ? high : low, high, weight));
            }
        }

        return new Qubo(variables.Count, terms, offset, groups.Select(group => group.Select(variable => place[variable])));
    }

    /// <summary>The terms of weight·(Σ z − 1)² over a set. Its constant, the weight itself, is left to the caller.</summary>
    internal static IEnumerable<Term> ExactlyOnePenalty(IReadOnlyList<int> set, double weight)
    {
        for (int a = 0; a < set.Count; a++)
        {
            yield return new Term(set[a], set[a], -weight);
            for (int b = a + 1; b < set.Count; b++)
            {
                yield return new Term(set[a], set[b], 2 * weight);
            }
        }
    }

    /// <summary>The weight for each pair of 1s in a set.</summary>
    internal static IEnumerable<Term> AtMostOnePenalty(IReadOnlyList<int> set, double weight) =>
        set.SelectMany((a, index) => set.Skip(index + 1).Select(b => new Term(a, b, weight)));

    private ImmutableArray<Term> Merge(IEnumerable<Term> terms)
    {
        // The key of a term is I·Variables + J, with I ≤ J.
        var sums = new Dictionary<long, double>();
        foreach ((int i, int j, double weight) in terms)
        {
            int low = Require.Range(Math.Min(i, j), 0, Variables - 1, "a term's variable");
            int high = Require.Range(Math.Max(i, j), 0, Variables - 1, "a term's variable");
            Require.Range(weight, -LargestWeight, LargestWeight, "a term's weight");
            long key = (long)low * Variables + high;
            sums[key] = sums.GetValueOrDefault(key) + weight;
            if (sums.Count > MostTerms)
            {
                throw new InputException($"the QUBO has more than the limit of {Spelling.Count(MostTerms, "term")}");
            }
        }

        long[] keys = [.. sums.Keys];
        Array.Sort(keys);
        IEnumerable<Term> merged = keys.Select(key => new Term((int)(key / Variables), (int)(key % Variables), sums[key]));
        return [.. merged.Where(term => term.Weight != 0)];
    }

    private ImmutableArray<ImmutableArray<int>> CheckGroups(IEnumerable<IEnumerable<int>> groups, string name, bool disjoint)
    {
        ImmutableArray<ImmutableArray<int>> lists = [.. groups.Select(group => group.ToImmutableArray())];
        var groupOf = new Dictionary<int, int>();
        foreach ((int index, ImmutableArray<int> group) in lists.Index())
        {
            if (group.IsEmpty)
            {
                throw new InputException($"{name}[{index}]: the group is empty");
            }

            foreach (int variable in group)
            {
                Require.Range(variable, 0, Variables - 1, $"{name}[{index}]: a variable");
                if (groupOf.TryGetValue(variable, out int other) && (disjoint || other == index))
                {
                    throw new InputException($"{name}[{index}]: variable {variable} is already in {name}[{other}]");
                }

                groupOf[variable] = index;
            }
        }

        return lists;
    }
}
