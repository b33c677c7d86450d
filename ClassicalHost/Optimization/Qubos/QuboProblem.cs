using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The search for a QUBO's lowest energy, with a gene for each one-hot group and for each other variable, a free bit. Immutable.
/// </summary>
internal sealed class QuboProblem : ISearchProblem
{
    /// <summary>In <see cref="Digits"/>, the value of a gene that sets no variable.</summary>
    public const int NoVariable = -1;

    /// <summary>The most terms for each variable in a QUBO that counts as sparse.</summary>
    private const int SparseTerms = 10;

    private readonly Qubo qubo;
    private readonly List<int[]> loose;
    private readonly Func<int[], int[]>? repair;

    /// <param name="qubo">The problem.</param>
    /// <param name="repair">Mends genes that break a constraint between groups.</param>
    /// <param name="loose">Groups that the QUBO does not list. Each gets a gene that may also set none of its members.</param>
    public QuboProblem(Qubo qubo, Func<int[], int[]>? repair, List<int[]>? loose = null)
    {
        this.qubo = qubo;
        this.repair = repair;
        this.loose = loose ?? [];
        var partition = new Partition(qubo, loose);
        Digits = partition.Digits;
        GeneOf = partition.DigitOf;
        Links = new Neighbourhood(qubo, term => GeneOf[term.I] != GeneOf[term.J]);
        Sizes = Array.ConvertAll(Digits, digit => digit.Length);
        HasFreeBits = Enumerable.Range(0, Sizes.Length).Any(IsFreeBit);
        IsSparse = qubo.Terms.Length <= SparseTerms * qubo.Variables;
        Movable = [.. Enumerable.Range(0, Sizes.Length).Where(gene => Sizes[gene] > 1)];
    }

    /// <summary>The couplings between genes. Those within a group never count, since only one member is 1.</summary>
    public Neighbourhood Links { get; }

    /// <summary>For each value of each gene, the variable that is 1, or <see cref="NoVariable"/>.</summary>
    public int[][] Digits { get; }

    /// <summary>The gene that each variable belongs to.</summary>
    public int[] GeneOf { get; }

    /// <summary>The genes that have a choice.</summary>
    public int[] Movable { get; }

    public bool HasFreeBits { get; }

    /// <summary>Whether a flip touches so few fields that trying a chain of them pays.</summary>
    public bool IsSparse { get; }

    public int[] Sizes { get; }

    public int[]? Hint => null;

    public double Bound => double.NegativeInfinity;

    public QuboProblem AsQubo => this;

    /// <summary>The QUBO, with the loose groups as one-hot ones.</summary>
    public Qubo WithAllGroups() => loose.Count == 0 ? qubo : new Qubo(qubo.Variables, qubo.Terms, qubo.Offset, loose);

    /// <summary>Whether a gene is one variable, whose value it has, and not a group.</summary>
    public bool IsFreeBit(int gene) => Digits[gene][0] == NoVariable;

    public int[] Repaired(int[] genes) => repair is null ? genes : repair(genes);

    public bool[] Bits(int[] genes)
    {
        var bits = new bool[GeneOf.Length];
        for (int gene = 0; gene < genes.Length; gene++)
        {
            int variable = Digits[gene][genes[gene]];
            if (variable != NoVariable)
            {
                bits[variable] = true;
            }
        }

        return bits;
    }

    /// <summary>For each gene, the value whose variable is 1, or else the first, which for a free bit sets none.</summary>
    public int[] Genes(bool[] bits) =>
        Array.ConvertAll(Digits, digit => Math.Max(0, Array.FindIndex(digit, variable => variable >= 0 && bits[variable])));

    public double Evaluate(int[] genes)
    {
        int[] repaired = Repaired(genes);
        bool[] bits = Bits(repaired);

        // The fields of the 1s count each coupling from both ends but each linear term once, so that is added again.
        double twiceEnergy = 0;
        for (int gene = 0; gene < repaired.Length; gene++)
        {
            int variable = Digits[gene][repaired[gene]];
            if (variable != NoVariable)
            {
                twiceEnergy += Links.Linear[variable] + Links.Field(variable, bits);
            }
        }

        return qubo.Offset + twiceEnergy / 2;
    }

    /// <summary>
    /// A search takes costs within its rounding error as equal. The gain of one move is a short sum, and so shows far smaller
    /// differences. This makes the moves whose gain is too small for the search to see, and no others.
    /// </summary>
    public int[] WithNearTiesBroken(Candidate best)
    {
        int[] genes = [.. best.Genes];
        bool[] bits = Bits(genes);
        double FieldOf(int variable) => variable == NoVariable ? 0 : Links.Field(variable, bits);
        foreach (int gene in Movable)
        {
            int[] digit = Digits[gene];
            double[] fields = Array.ConvertAll(digit, FieldOf);
            double gain = fields[genes[gene]] - fields.Min();
            if (gain > 0 && !Elite.IsBetter(best.Cost - gain, best.Cost))
            {
                genes[gene] = Array.IndexOf(fields, fields.Min());
                foreach (int variable in digit.Where(variable => variable != NoVariable))
                {
                    bits[variable] = variable == digit[genes[gene]];
                }
            }
        }

        return genes;
    }

    public IWalker Walk(int[] genes) => new QuboWalker(this, Repaired(genes));

    public (double Hot, double Cold) Temperatures(SeededRandom random) => QuboTemperatures.Measure(this, random);

    public Window? ChooseWindow(int[] genes, WindowKind kind, int qubits, SeededRandom random, CancellationToken cancellation) =>
        new GeneWindow(this, Repaired(genes), qubits).Choose(random);
}
