namespace QuantumRail.Quantum;

/// <summary>A QUBO stored by variable, so that the effect of one bit costs only as much as its couplings.</summary>
internal sealed class Neighbourhood
{
    private readonly int[] first;
    private readonly Link[] links;

    /// <param name="qubo">The terms.</param>
    /// <param name="keep">Which couplings to list. If null, all.</param>
    public Neighbourhood(Qubo qubo, Func<Term, bool>? keep = null)
    {
        Term[] terms = [.. qubo.Terms.Where(term => term.I == term.J || keep is null || keep(term))];
        Qubo = qubo;
        Linear = new double[qubo.Variables];
        first = new int[qubo.Variables + 1];
        foreach (Term term in terms.Where(term => term.I != term.J))
        {
            first[term.I + 1]++;
            first[term.J + 1]++;
        }

        for (int variable = 0; variable < qubo.Variables; variable++)
        {
            first[variable + 1] += first[variable];
        }

        links = new Link[first[^1]];
        int[] next = [.. first];
        foreach ((int i, int j, double weight) in terms)
        {
            if (i == j)
            {
                Linear[i] = weight;
            }
            else
            {
                (links[next[i]++], links[next[j]++]) = (new Link(j, weight), new Link(i, weight));
            }
        }
    }

    public Qubo Qubo { get; }

    public double[] Linear { get; }

    /// <summary>The couplings of a variable, sorted by the other variable.</summary>
    public ReadOnlySpan<Link> Of(int variable) => links.AsSpan(first[variable]..first[variable + 1]);

    /// <summary>The energy with the variable at 1 less that with it at 0, the others being as in <paramref name="bits"/>.</summary>
    public double Field(int variable, ReadOnlySpan<bool> bits)
    {
        double field = Linear[variable];
        foreach (Link link in Of(variable))
        {
            field += bits[link.Other] ? link.Weight : 0;
        }

        return field;
    }

    /// <summary>A local minimum: from a string, or all zeros, flips any bit that lowers the energy until none does.</summary>
    public bool[] Descend(bool[]? start = null)
    {
        bool[] bits = start ?? new bool[Qubo.Variables];
        bool moved = true;
        for (int sweep = 0; moved && sweep < 1000; sweep++)
        {
            moved = false;
            for (int variable = 0; variable < bits.Length; variable++)
            {
                double field = Field(variable, bits);
                if (bits[variable] ? field > 0 : field < 0)
                {
                    (bits[variable], moved) = (!bits[variable], true);
                }
            }
        }

        return bits;
    }

    public readonly record struct Link(int Other, double Weight);
}
