using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// A QUBO from which digits are eliminated, with the way back to a string. Variables and digits keep their numbers, and those
/// that are gone have no terms.
/// </summary>
internal sealed class ReducedQubo
{
    /// <summary>In place of a variable in a <see cref="Summand"/>: the constant 1.</summary>
    private const int One = -1;

    private readonly Stack<Substitution> history = [];

    public ReducedQubo(Qubo qubo)
    {
        Qubo = qubo;
        Graph = new DigitGraph(qubo, keepsGroups: true);
        Remaining = [.. Enumerable.Range(0, Graph.Digits.Length)];
        Substitute([]);
    }

    /// <summary>The energy of what remains, up to a constant, and without couplings inside a group.</summary>
    public Qubo Qubo { get; private set; }

    public DigitGraph Graph { get; private set; }

    /// <summary>The digits that remain, in rising order.</summary>
    public List<int> Remaining { get; }

    public int RemainingVariables => Remaining.Sum(digit => Graph.VariablesOf(digit).Count());

    /// <summary>Eliminates some digits, none of which may be the anchor of another.</summary>
    public void Substitute(IReadOnlyCollection<Substitution> substitutions)
    {
        var sums = new Dictionary<int, List<Summand>>();
        foreach (Substitution substitution in substitutions)
        {
            history.Push(substitution);
            foreach (int variable in Graph.VariablesOf(substitution.Digit))
            {
                sums[variable] = Express(variable, substitution);
            }
        }

        var terms = new List<Term>();
        foreach (Term term in Graph.Observables.SelectMany(observable => observable.Terms))
        {
            AddExpanded(terms, term, sums);
        }

        HashSet<int> gone = [.. substitutions.Select(substitution => substitution.Digit)];
        Remaining.RemoveAll(gone.Contains);
        Qubo = new Qubo(Qubo.Variables, terms, 0, Qubo.OneHot.Select(group => group.AsEnumerable()));
        Graph = new DigitGraph(Qubo, keepsGroups: true);
    }

    /// <summary>The string, once no digit remains. The substitutions are replayed from the last to the first.</summary>
    public bool[] Bits()
    {
        var values = new int[Graph.Digits.Length];
        var bits = new bool[Qubo.Variables];
        foreach (Substitution substitution in history)
        {
            int valueOfAnchor = substitution.Anchor is { } anchor ? values[anchor] : 0;
            values[substitution.Digit] = substitution.Values[valueOfAnchor];
            int variable = Graph.Digits[substitution.Digit][values[substitution.Digit]];
            if (variable != Basis.NoVariable)
            {
                bits[variable] = true;
            }
        }

        return bits;
    }

    /// <summary>A variable of an eliminated digit, as the sum over the anchor's values at which it is 1.</summary>
    private List<Summand> Express(int variable, Substitution substitution)
    {
        var sum = new List<Summand>();
        for (int value = 0; value < substitution.Values.Length; value++)
        {
            if (substitution.Values[value] == Graph.ValueOf[variable])
            {
                sum.AddRange(substitution.Anchor is { } anchor ? Indicator(anchor, value) : [new Summand(One, 1)]);
            }
        }

        return sum;
    }

    /// <summary>A sum that is 1 where a digit has a value, and 0 elsewhere.</summary>
    private Summand[] Indicator(int digit, int value)
    {
        int variable = Graph.Digits[digit][value];
        if (variable == Basis.NoVariable)
        {
            return [new Summand(One, 1), new Summand(Graph.VariablesOf(digit).Single(), -1)];
        }

        return [new Summand(variable, 1)];
    }

    private void AddExpanded(List<Term> terms, Term term, Dictionary<int, List<Summand>> sums)
    {
        List<Summand> SumOf(int variable) => sums.GetValueOrDefault(variable) ?? [new Summand(variable, 1)];
        List<Summand> second = term.I == term.J ? [new Summand(One, 1)] : SumOf(term.J);
        foreach (Summand left in SumOf(term.I))
        {
            foreach (Summand right in second)
            {
                AddProduct(terms, left.Variable, right.Variable, term.Weight * left.Sign * right.Sign);
            }
        }
    }

    private void AddProduct(List<Term> terms, int one, int other, double weight)
    {
        int low = Math.Min(one, other);
        int high = Math.Max(one, other);
        if (high == One)
        {
            return;
        }

        if (low == One || low == high)
        {
            terms.Add(new Term(high, high, weight));
        }
        else if (Graph.DigitOf[low] != Graph.DigitOf[high])
        {
            terms.Add(new Term(low, high, weight));
        }
    }

    private readonly record struct Summand(int Variable, int Sign);
}
