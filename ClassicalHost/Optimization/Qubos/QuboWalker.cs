namespace QuantumRail.Optimization;

/// <summary>
/// Walks over a QUBO's answers, keeping each variable's field up to date so that the price of a move is known at once. An uphill move often
/// runs into a penalty that a few more moves would lift, so it starts a chain, and the best prefix of the chain is the step. After a group's
/// move, the group that it clashes with gives way. After a free bit's, in a sparse problem, its cheapest neighbour follows.
/// </summary>
internal sealed class QuboWalker : IWalker
{
    private const int LongestChain = 16;
    private const int LongestChainOfBits = 4;

    private readonly QuboProblem problem;
    private readonly int[] genes;
    private readonly bool[] bits;
    private readonly double[] fields;
    private readonly List<(int Gene, int From, int To)> chain = [];

    // How many moves of the chain are in the genes and fields already. A lone flip is only made once it is accepted.
    private int made;
    private double change;

    public QuboWalker(QuboProblem problem, int[] start)
    {
        (this.problem, genes, bits) = (problem, [.. start], problem.Bits(start));
        fields = [.. Enumerable.Range(0, bits.Length).Select(variable => problem.Links.Field(variable, bits))];
        Cost = problem.Links.Qubo.Energy(bits);
    }

    public double Cost { get; private set; }

    public int[] Genes() => [.. genes];

    public void Propose(SeededRandom random)
    {
        chain.Clear();
        (made, change) = (0, 0);
        if (problem.Movable.Length == 0)
        {
            return;
        }

        int gene = problem.Movable[random.Next(problem.Movable.Length)];
        chain.Add((gene, genes[gene], random.NextOther(problem.Sizes[gene], genes[gene])));
        change = Price(gene, chain[0].To);
        if (change > 0 && (problem.Digits[gene][0] >= 0 || problem.IsSparse))
        {
            Extend(random);
        }
    }

    public int AgreementGain(IWalker other)
    {
        int[] theirs = ((QuboWalker)other).genes;
        int gain = 0;
        foreach ((int gene, int from, int to) in chain)
        {
            gain += (theirs[gene] == to ? 1 : 0) - (theirs[gene] == from ? 1 : 0);
        }

        return gain;
    }

    public bool TryAccept(double threshold)
    {
        bool accept = change <= threshold;
        MakeFirst(accept ? chain.Count : 0);
        Cost += accept ? change : 0;
        return accept;
    }

    /// <summary>Hot is a fraction of the usual uphill step from a local minimum, and cold is a fraction of the smaller ones.</summary>
    public (double Hot, double Cold) Temperatures(SeededRandom random)
    {
        var rises = new List<double>();
        for (int step = 0, quench = Math.Min(20 * genes.Length, 200_000); step < quench + 1000; step++)
        {
            Propose(random);
            rises.AddRange(step >= quench && Elite.IsBetter(Cost, Cost + change) ? [change] : []);
            TryAccept(0);
        }

        rises.Sort();
        return rises.Count == 0 ? (1, 1) : (0.25 * rises[rises.Count / 2], 0.1 * rises[rises.Count / 20]);
    }

    private void Extend(SeededRandom random)
    {
        (double total, int bestLength) = (change, 1);
        while (chain.Count < LongestChain && change > 0)
        {
            MakeFirst(chain.Count);
            int gene =
                problem.Digits[chain[0].Gene][0] < 0 ? CheapestNeighbour()
                : Follower() is var bit and >= 0 ? bit
                : WorstClash(random);
            if (gene < 0)
            {
                break;
            }

            (int value, double price) = Cheapest(gene, random);
            chain.Add((gene, genes[gene], value));
            if ((total += price) < change)
            {
                (change, bestLength) = (total, chain.Count);
            }
        }

        MakeFirst(Math.Min(made, bestLength));
        chain.RemoveRange(bestLength, chain.Count - bestLength);
    }

    /// <summary>After a free bit: the free bit coupled to the latest that is cheapest to flip, or −1 once the chain is long enough.</summary>
    private int CheapestNeighbour()
    {
        (int best, double lowest) = (-1, double.PositiveInfinity);
        foreach ((int other, _) in chain.Count < LongestChainOfBits ? problem.Links.Of(problem.Digits[chain[^1].Gene][1]) : [])
        {
            if (
                (bits[other] ? -fields[other] : fields[other]) is var price
                && price < lowest
                && problem.GeneOf[other] is var gene
                && problem.Digits[gene][0] < 0
                && !IsInChain(gene)
            )
            {
                (best, lowest) = (gene, price);
            }
        }

        return best;
    }

    /// <summary>A free bit next to a group's latest move that now gains by flipping, as the product variables of a reduced cubic term do; or −1.</summary>
    private int Follower()
    {
        int latest = chain.Count - 1;
        while (problem.Digits[chain[latest].Gene][0] < 0 && latest > 0)
        {
            latest--;
        }

        (int moved, int from, int to) = chain[latest];
        foreach (
            int variable in problem.HasFreeBits ? [problem.Digits[moved][from], problem.Digits[moved][to]] : (ReadOnlySpan<int>)[]
        )
        {
            foreach ((int other, _) in variable < 0 ? [] : problem.Links.Of(variable))
            {
                if (
                    (bits[other] ? fields[other] > 0 : fields[other] < 0)
                    && problem.GeneOf[other] is var gene
                    && problem.Digits[gene][0] < 0
                    && !IsInChain(gene)
                )
                {
                    return gene;
                }
            }
        }

        return -1;
    }

    /// <summary>The gene, not yet in the chain, whose 1 has the largest positive coupling to a 1 that the chain has set; or −1.</summary>
    private int WorstClash(SeededRandom random)
    {
        (int worst, double largest, int ties) = (-1, 0, 0);
        foreach ((int gene, _, int to) in chain)
        {
            foreach (
                (int other, double weight) in problem.Digits[gene][to] is var variable and >= 0 ? problem.Links.Of(variable) : []
            )
            {
                if (
                    bits[other]
                    && weight >= largest
                    && weight > 0
                    && problem.GeneOf[other] is var rival
                    && problem.Sizes[rival] > 1
                    && !IsInChain(rival)
                )
                {
                    ties = weight > largest ? 1 : ties + 1;
                    (worst, largest) = (random.Next(ties) == 0 ? rival : worst, weight);
                }
            }
        }

        return worst;
    }

    private bool IsInChain(int gene)
    {
        foreach (var move in chain)
        {
            if (move.Gene == gene)
            {
                return true;
            }
        }

        return false;
    }

    private (int Value, double Price) Cheapest(int gene, SeededRandom random)
    {
        (int best, double lowest, int size) = (-1, double.PositiveInfinity, problem.Sizes[gene]);
        for (int k = 0, first = random.Next(size); k < size; k++)
        {
            int value = (first + k) % size;
            if (value != genes[gene] && Price(gene, value) is var price && price < lowest)
            {
                (best, lowest) = (value, price);
            }
        }

        return (best, lowest);
    }

    private double Price(int gene, int value)
    {
        (int off, int on) = (problem.Digits[gene][genes[gene]], problem.Digits[gene][value]);
        return (on < 0 ? 0 : fields[on]) - (off < 0 ? 0 : fields[off]);
    }

    /// <summary>Makes or takes back moves until exactly the first <paramref name="count"/> of the chain are made.</summary>
    private void MakeFirst(int count)
    {
        for (; made < count; made++)
        {
            Set(chain[made].Gene, chain[made].To);
        }

        for (; made > count; made--)
        {
            Set(chain[made - 1].Gene, chain[made - 1].From);
        }
    }

    private void Set(int gene, int value)
    {
        Flip(problem.Digits[gene][genes[gene]], -1);
        Flip(problem.Digits[gene][genes[gene] = value], 1);
    }

    private void Flip(int variable, double sign)
    {
        if (variable >= 0)
        {
            bits[variable] = sign > 0;
            foreach ((int other, double weight) in problem.Links.Of(variable))
            {
                fields[other] += sign * weight;
            }
        }
    }
}
