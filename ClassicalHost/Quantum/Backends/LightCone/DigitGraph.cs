namespace QuantumRail.Quantum;

/// <summary>A QUBO as a graph of digits: the one-hot groups that the mixer keeps, and each other variable alone.</summary>
internal sealed class DigitGraph
{
    /// <param name="qubo">The problem.</param>
    /// <param name="keepsGroups">If false, every variable is a digit of its own.</param>
    public DigitGraph(Qubo qubo, bool keepsGroups)
        : this(qubo, new Partition(keepsGroups ? qubo : new Qubo(qubo.Variables, [])).Digits) { }

    /// <param name="qubo">The problem.</param>
    /// <param name="digits">The digits of a circuit for it, which may have helper qubits too.</param>
    public DigitGraph(Qubo qubo, int[][] digits)
    {
        Digits = digits;
        DigitOf = DigitLowering.DigitOfEachQubit(digits);
        ValueOf = new int[DigitOf.Length];
        for (int variable = 0; variable < ValueOf.Length; variable++)
        {
            ValueOf[variable] = Array.IndexOf(Digits[DigitOf[variable]], variable);
        }

        Observables = GroupTerms(qubo);
        Neighbours = ListNeighbours();
    }

    /// <summary>For each value of each digit, the variable that is 1, or <see cref="Basis.NoVariable"/>.</summary>
    public int[][] Digits { get; }

    /// <summary>The digit of each variable.</summary>
    public int[] DigitOf { get; }

    /// <summary>For each variable, the value of its digit at which it is 1.</summary>
    public int[] ValueOf { get; }

    /// <summary>The energy, without its offset: the linear terms of each digit, and the couplings of each two.</summary>
    public List<Observable> Observables { get; }

    /// <summary>For each digit, those that it is coupled to.</summary>
    public List<int>[] Neighbours { get; }

    /// <summary>The digits that are at most so many couplings away from one of the given ones.</summary>
    public List<int> Within(int radius, IEnumerable<int> centre)
    {
        List<int> found = [.. centre];
        HashSet<int> seen = [.. found];
        int visited = 0;
        for (int distance = 0; distance < radius && visited < found.Count; distance++)
        {
            for (int shellEnd = found.Count; visited < shellEnd; visited++)
            {
                foreach (int neighbour in Neighbours[found[visited]])
                {
                    bool isNew = seen.Add(neighbour);
                    if (isNew)
                    {
                        found.Add(neighbour);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>How many values some digits have together. It may be infinite.</summary>
    public double Strings(IEnumerable<int> digits) => digits.Aggregate(1.0, (strings, digit) => strings * Digits[digit].Length);

    /// <summary>The variables of a digit.</summary>
    public IEnumerable<int> VariablesOf(int digit) => Digits[digit].Where(variable => variable != Basis.NoVariable);

    private List<Observable> GroupTerms(Qubo qubo)
    {
        var observables = new OrderedDictionary<(int, int), Observable>();
        foreach (Term term in qubo.Terms)
        {
            int low = Math.Min(DigitOf[term.I], DigitOf[term.J]);
            int high = Math.Max(DigitOf[term.I], DigitOf[term.J]);

            // Two members of a group are never 1 together.
            if (low == high && term.I != term.J)
            {
                continue;
            }

            if (!observables.TryGetValue((low, high), out Observable? observable))
            {
                observable = new Observable(low == high ? [low] : [low, high], []);
                observables.Add((low, high), observable);
            }

            // Variable I is of the first digit.
            observable.Terms.Add(DigitOf[term.I] == low ? term : new Term(term.J, term.I, term.Weight));
        }

        return [.. observables.Values];
    }

    private List<int>[] ListNeighbours()
    {
        List<int>[] neighbours = Array.ConvertAll(Digits, _ => new List<int>());
        foreach (Observable observable in Observables)
        {
            if (observable.Digits is [int first, int second])
            {
                neighbours[first].Add(second);
                neighbours[second].Add(first);
            }
        }

        return neighbours;
    }
}

/// <summary>Some terms of the energy, and the digits that they depend on.</summary>
internal sealed record Observable(int[] Digits, List<Term> Terms);
