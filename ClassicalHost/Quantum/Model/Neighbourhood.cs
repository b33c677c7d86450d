namespace QuantumRail.Quantum;

/// <summary>
/// A QUBO stored by variable, as compressed sparse rows, so that the effect of one bit costs only as much as its couplings.
/// </summary>
internal sealed class Neighbourhood
{
    /// <summary>Rounding can make flips that gain nothing go round in a circle, so a descent needs a limit.</summary>
    private const int MostSweeps = 1000;

    private readonly int[] firstLink;
    private readonly Link[] links;

    /// <param name="qubo">The terms.</param>
    /// <param name="keep">Which couplings to list. If null, all.</param>
    public Neighbourhood(Qubo qubo, Func<Term, bool>? keep = null)
    {
        Qubo = qubo;
        Linear = new double[qubo.Variables];
        var couplings = new List<Term>();
        foreach (Term term in qubo.Terms)
        {
            if (term.I == term.J)
            {
                Linear[term.I] = term.Weight;
            }
            else if (keep is null || keep(term))
            {
                couplings.Add(term);
            }
        }

        firstLink = RowStarts(qubo.Variables, couplings);
        links = Rows(firstLink, couplings);
    }

    public Qubo Qubo { get; }

    /// <summary>The linear weight of each variable.</summary>
    public double[] Linear { get; }

    /// <summary>The couplings of a variable, sorted by the other variable.</summary>
    public ReadOnlySpan<Link> Of(int variable) => links.AsSpan(firstLink[variable]..firstLink[variable + 1]);

    /// <summary>The energy with the variable at 1 less that with it at 0, the others being as given.</summary>
    public double Field(int variable, ReadOnlySpan<bool> bits)
    {
        double field = Linear[variable];
        foreach (Link link in Of(variable))
        {
            if (bits[link.Other])
            {
                field += link.Weight;
            }
        }

        return field;
    }

    /// <summary>A local minimum: flips any bit that lowers the energy until none does.</summary>
    /// <param name="start">The first string, which is changed in place. If null, all zeros.</param>
    public bool[] Descend(bool[]? start = null)
    {
        bool[] bits = start ?? new bool[Qubo.Variables];
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            int flips = FlipImprovingBits(bits);
            if (flips == 0)
            {
                break;
            }
        }

        return bits;
    }

    /// <summary>Where each variable's links start, and lastly where all end.</summary>
    private static int[] RowStarts(int variables, List<Term> couplings)
    {
        var degree = new int[variables];
        foreach (Term coupling in couplings)
        {
            degree[coupling.I]++;
            degree[coupling.J]++;
        }

        var starts = new int[variables + 1];
        for (int variable = 0; variable < variables; variable++)
        {
            starts[variable + 1] = starts[variable] + degree[variable];
        }

        return starts;
    }

    private static Link[] Rows(int[] starts, List<Term> couplings)
    {
        var rows = new Link[starts[^1]];
        int[] next = [.. starts];
        foreach ((int i, int j, double weight) in couplings)
        {
            rows[next[i]] = new Link(j, weight);
            rows[next[j]] = new Link(i, weight);
            next[i]++;
            next[j]++;
        }

        return rows;
    }

    private int FlipImprovingBits(bool[] bits)
    {
        int flips = 0;
        for (int variable = 0; variable < bits.Length; variable++)
        {
            double field = Field(variable, bits);
            double change = bits[variable] ? -field : field;
            if (change < 0)
            {
                bits[variable] = !bits[variable];
                flips++;
            }
        }

        return flips;
    }

    public readonly record struct Link(int Other, double Weight);
}
