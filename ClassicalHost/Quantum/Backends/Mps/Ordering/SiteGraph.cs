namespace QuantumRail.Quantum;

/// <summary>The digits as a graph, with a whole-number weight for how strongly a cost layer entangles two of them.</summary>
/// <param name="Links">The neighbours of each digit.</param>
/// <param name="Colours">For each digit, a hash of its size and its linear terms.</param>
internal sealed record SiteGraph(SiteGraph.Link[][] Links, long[] Colours)
{
    /// <summary>The weight of the strongest link. Rounding to this scale hides the order in which terms were added.</summary>
    private const int Strongest = 1000;

    public int Count => Links.Length;

    /// <param name="qubo">The problem.</param>
    /// <param name="digits">The qubits of each digit.</param>
    /// <param name="digitOf">The digit of each qubit.</param>
    /// <param name="otherJoins">Digits that only gates join. They count as strongly joined.</param>
    public static SiteGraph Of(Qubo qubo, int[][] digits, int[] digitOf, (int, int)[] otherJoins)
    {
        long[] colours = Array.ConvertAll(digits, digit => (long)digit.Length);
        var couplings = new Dictionary<(int Low, int High), List<Term>>();
        foreach (Term term in qubo.Terms)
        {
            Term sorted = digitOf[term.I] <= digitOf[term.J] ? term : new Term(term.J, term.I, term.Weight);
            (int Low, int High) pair = (digitOf[sorted.I], digitOf[sorted.J]);
            if (term.I == term.J)
            {
                colours[pair.Low] += SeededRandom.Derive(0, BitConverter.SingleToInt32Bits((float)term.Weight));
            }
            else if (pair.Low != pair.High)
            {
                couplings.TryAdd(pair, []);
                couplings[pair].Add(sorted);
            }
        }

        Dictionary<(int Low, int High), double> strengths = couplings.ToDictionary(
            entry => entry.Key,
            entry => Interaction(entry.Value, digits[entry.Key.Low].Length, digits[entry.Key.High].Length)
        );
        double unit = strengths.Values.Append(double.Epsilon).Max();
        IEnumerable<((int, int), int)> ofTerms = strengths.Select(entry => (entry.Key, WeightOf(entry.Value / unit)));
        return new SiteGraph(LinksOf(digits.Length, [.. ofTerms, .. otherJoins.Select(pair => (pair, Strongest))]), colours);
    }

    /// <summary>The digits that can be reached from one, nearest first, each with its distance.</summary>
    public IEnumerable<(int Digit, int Distance)> BreadthFirst(int start)
    {
        HashSet<int> seen = [start];
        var queue = new Queue<(int Digit, int Distance)>([(start, 0)]);
        while (queue.TryDequeue(out (int Digit, int Distance) next))
        {
            yield return next;
            foreach (Link link in Links[next.Digit])
            {
                bool isNew = seen.Add(link.Other);
                if (isNew)
                {
                    queue.Enqueue((link.Other, next.Distance + 1));
                }
            }
        }
    }

    /// <summary>The graph of some digits that have no other neighbours, numbered by their places in the list.</summary>
    public SiteGraph Renumbered(int[] digits)
    {
        var placeOf = digits.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Link[] LinksAt(int digit) =>
            [.. Links[digit].Select(link => link with { Other = placeOf[link.Other] }).OrderBy(link => link.Other)];
        return new SiteGraph(Array.ConvertAll(digits, LinksAt), Array.ConvertAll(digits, digit => Colours[digit]));
    }

    private static int WeightOf(double share) => Math.Max(1, (int)MathF.Round((float)(Strongest * share)));

    /// <summary>
    /// The root mean square of a table of couplings, once the means of its rows and columns are taken out. Those act on one digit
    /// alone, and entangle nothing.
    /// </summary>
    private static double Interaction(List<Term> table, int rows, int columns)
    {
        double SquaredSums(Func<Term, int> line) =>
            table.AggregateBy(line, 0.0, (sum, term) => sum + term.Weight).Sum(entry => entry.Value * entry.Value);

        double cells = (double)rows * columns;
        double squares = table.Sum(term => term.Weight * term.Weight);
        double ofLines = SquaredSums(term => term.I) / columns + SquaredSums(term => term.J) / rows;
        return Math.Sqrt(Math.Max(0, squares - ofLines + SquaredSums(_ => 0) / cells) / cells);
    }

    private static Link[][] LinksOf(int count, List<((int, int) Pair, int Weight)> edges)
    {
        List<Link>[] links = [.. Enumerable.Range(0, count).Select(_ => new List<Link>())];
        foreach (((int a, int b), int weight) in edges)
        {
            links[a].Add(new Link(b, weight));
            links[b].Add(new Link(a, weight));
        }

        return Array.ConvertAll(links, list => list.ToArray());
    }

    public readonly record struct Link(int Other, int Weight);
}
