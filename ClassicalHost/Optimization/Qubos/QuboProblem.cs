using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The search for a QUBO's lowest energy, with a gene for each one-hot group and for each other variable. Immutable.</summary>
internal sealed class QuboProblem : ISearchProblem
{
    private readonly Qubo qubo;
    private readonly Func<int[], int[]> repair;

    /// <param name="qubo">The problem.</param>
    /// <param name="repair">Mends genes that break a constraint between groups.</param>
    /// <param name="loose">Groups that the QUBO does not list. Each gets a gene that may also set none of its members.</param>
    public QuboProblem(Qubo qubo, Func<int[], int[]>? repair, IEnumerable<int[]>? loose = null)
    {
        var partition = new Partition(qubo, loose);
        (this.qubo, Digits, GeneOf, this.repair) = (qubo, partition.Digits, partition.DigitOf, repair ?? (genes => genes));
        Links = new Neighbourhood(qubo, term => GeneOf[term.I] != GeneOf[term.J]);
        Sizes = Array.ConvertAll(Digits, digit => digit.Length);
        HasFreeBits = Digits.Any(digit => digit[0] < 0);
        IsSparse = qubo.Terms.Length <= 10 * qubo.Variables;
        Movable = [.. Enumerable.Range(0, Sizes.Length).Where(gene => Sizes[gene] > 1)];
    }

    /// <summary>The couplings between genes. Those within a group never count, since only one member is 1.</summary>
    public Neighbourhood Links { get; }

    /// <summary>For each value of each gene, the variable that is 1, or −1 for none.</summary>
    public int[][] Digits { get; }

    public int[] GeneOf { get; }

    /// <summary>The genes that have a choice.</summary>
    public int[] Movable { get; }

    public bool HasFreeBits { get; }

    /// <summary>Whether a flip touches so few fields that trying a chain of them pays.</summary>
    public bool IsSparse { get; }

    public int[] Sizes { get; }

    public int[]? Hint => null;

    public double Bound => double.NegativeInfinity;

    public bool[] Bits(int[] genes)
    {
        var bits = new bool[GeneOf.Length];
        for (int gene = 0; gene < genes.Length; gene++)
        {
            if (Digits[gene][genes[gene]] is var variable and >= 0)
            {
                bits[variable] = true;
            }
        }

        return bits;
    }

    public double Evaluate(int[] genes)
    {
        genes = repair(genes);
        bool[] bits = Bits(genes);
        double twice = 0;
        for (int gene = 0; gene < genes.Length; gene++)
        {
            int variable = Digits[gene][genes[gene]];
            twice += variable < 0 ? 0 : Links.Linear[variable] + Links.Field(variable, bits);
        }

        return qubo.Offset + twice / 2;
    }

    public IWalker Walk(int[] genes) => new QuboWalker(this, repair(genes));

    public (double Hot, double Cold) Temperatures(SeededRandom random) =>
        new QuboWalker(this, Array.ConvertAll(Sizes, random.Next)).Temperatures(random);

    /// <summary>Grows a window of whole genes along the couplings, from a random one, and clamps all other variables.</summary>
    public Window? ChooseWindow(int[] genes, int qubits, SeededRandom random, CancellationToken cancellation)
    {
        int[] current = repair(genes);
        IEnumerable<int> Members(int gene) => Digits[gene].Where(variable => variable >= 0);
        var chosen = new List<int>();
        var variables = new List<int>();
        var frontier = new List<int>();
        bool Fits(int gene) => Sizes[gene] > 1 && !chosen.Contains(gene) && variables.Count + Members(gene).Count() <= qubits;
        while ((frontier.FindAll(Fits) is { Count: > 0 } near ? near : [.. Movable.Where(Fits)]) is { Count: > 0 } open)
        {
            chosen.Add(open[random.Next(open.Count)]);
            variables.AddRange(Members(chosen[^1]));
            frontier.AddRange(
                Members(chosen[^1])
                    .SelectMany(variable => Links.Of(variable).ToArray())
                    .Select(link => GeneOf[link.Other])
                    .Distinct()
            );
        }

        if (chosen.Count == 0)
        {
            return null;
        }

        bool[] bits = Bits(current);
        int[] Apply(string sample)
        {
            // A group that a sample leaves with no 1, or with several, takes a new member if it is offered one.
            int[] changed = [.. current];
            foreach (int gene in chosen)
            {
                bool IsSet(int variable) => variable < 0 ? !Members(gene).Any(IsSet) : sample[variables.IndexOf(variable)] == '1';
                changed[gene] = Enumerable
                    .Range(0, Sizes[gene])
                    .FirstOrDefault(value => value != current[gene] && IsSet(Digits[gene][value]), current[gene]);
            }

            return repair(changed);
        }

        Qubo clamped = qubo.Clamp(variables, bits, chosen.Where(gene => !Digits[gene].Contains(-1)).Select(Members));
        return new Window(clamped, BitString.Of([.. variables.Select(variable => bits[variable])]), Apply, 0);
    }
}
