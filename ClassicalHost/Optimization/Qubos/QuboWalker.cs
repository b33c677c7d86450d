namespace QuantumRail.Optimization;

/// <summary>
/// Walks over a QUBO's answers, keeping each variable's field up to date so that the price of a move is known at once. An uphill
/// move often runs into a penalty that a few more moves would lift, so it starts an ejection chain, and the best prefix of the
/// chain is the step. After a group's move, the group that it clashes with gives way. After a free bit's, in a sparse problem,
/// its cheapest neighbour follows. No gene moves twice in a chain.
/// </summary>
internal sealed class QuboWalker : IWalker
{
    private const int LongestChain = 16;
    private const int LongestChainOfBits = 4;
    private const int NoGene = -1;

    private readonly QuboProblem problem;
    private readonly int[] genes;
    private readonly bool[] bits;

    // For each variable, the energy with it at 1 less that with it at 0.
    private readonly double[] fields;
    private readonly List<GeneMove> chain = [];

    // How many moves of the chain are in the genes, bits and fields already. A lone move is only applied once it is accepted.
    private int applied;

    public QuboWalker(QuboProblem problem, int[] start)
    {
        this.problem = problem;
        genes = [.. start];
        bits = problem.Bits(start);
        fields = [.. Enumerable.Range(0, bits.Length).Select(variable => problem.Links.Field(variable, bits))];
        Cost = problem.Links.Qubo.Energy(bits);
    }

    public double Cost { get; private set; }

    /// <summary>What the proposed step would add to the cost.</summary>
    public double ProposedChange { get; private set; }

    public TransverseField Field => problem.HasFreeBits ? TransverseField.ForBits : TransverseField.ForChoices;

    public int[] Genes() => [.. genes];

    public void Propose(SeededRandom random)
    {
        chain.Clear();
        applied = 0;
        ProposedChange = 0;
        if (problem.Movable.Length == 0)
        {
            return;
        }

        int gene = problem.Movable[random.Next(problem.Movable.Length)];
        int value = random.NextOther(problem.Sizes[gene], genes[gene]);
        chain.Add(new GeneMove(gene, genes[gene], value));
        ProposedChange = Price(gene, value);
        if (ProposedChange > 0 && (!problem.IsFreeBit(gene) || problem.IsSparse))
        {
            ExtendChain(random);
        }
    }

    /// <summary>Each gene is one decision.</summary>
    public int AgreementGain(IWalker other)
    {
        int[] theirs = ((QuboWalker)other).genes;
        int gain = 0;
        foreach (GeneMove move in chain)
        {
            gain += Agreement.Gain(move.From, move.To, theirs[move.Gene]);
        }

        return gain;
    }

    public bool TryAccept(double threshold)
    {
        if (ProposedChange <= threshold)
        {
            ApplyPrefix(chain.Count);
            Cost += ProposedChange;
            return true;
        }

        ApplyPrefix(0);
        return false;
    }

    /// <summary>Adds moves until the step is no longer uphill or the chain ends, and then keeps the cheapest prefix.</summary>
    private void ExtendChain(SeededRandom random)
    {
        double chainChange = ProposedChange;
        int bestLength = 1;
        while (chain.Count < LongestChain && ProposedChange > 0)
        {
            ApplyPrefix(chain.Count);
            int gene = NextGene(random);
            if (gene == NoGene)
            {
                break;
            }

            (int value, double price) = CheapestMove(gene, random);
            chain.Add(new GeneMove(gene, genes[gene], value));
            chainChange += price;
            if (chainChange < ProposedChange)
            {
                ProposedChange = chainChange;
                bestLength = chain.Count;
            }
        }

        ApplyPrefix(Math.Min(applied, bestLength));
        chain.RemoveRange(bestLength, chain.Count - bestLength);
    }

    /// <summary>The gene that continues the chain, or <see cref="NoGene"/>.</summary>
    private int NextGene(SeededRandom random)
    {
        if (problem.IsFreeBit(chain[0].Gene))
        {
            return chain.Count < LongestChainOfBits ? CheapestNeighbour() : NoGene;
        }

        int dependent = DependentBit();
        return dependent != NoGene ? dependent : WorstClash(random);
    }

    /// <summary>Of the free bits coupled to the one that was flipped last, the cheapest to flip.</summary>
    private int CheapestNeighbour()
    {
        int cheapest = NoGene;
        double lowestPrice = double.PositiveInfinity;
        int flipped = problem.Digits[chain[^1].Gene][1];
        foreach ((int other, _) in problem.Links.Of(flipped))
        {
            double price = FlipPrice(other);
            if (price < lowestPrice && IsUnmovedFreeBit(problem.GeneOf[other]))
            {
                cheapest = problem.GeneOf[other];
                lowestPrice = price;
            }
        }

        return cheapest;
    }

    /// <summary>
    /// A free bit next to the latest move of a group that now gains by flipping, as the product variables of a reduced cubic
    /// term do.
    /// </summary>
    private int DependentBit()
    {
        if (!problem.HasFreeBits)
        {
            return NoGene;
        }

        GeneMove move = LatestGroupMove();
        int[] variables = problem.Digits[move.Gene];
        int gene = DownhillBitNextTo(variables[move.From]);
        return gene != NoGene ? gene : DownhillBitNextTo(variables[move.To]);
    }

    /// <summary>For a chain that began with a group's move.</summary>
    private GeneMove LatestGroupMove()
    {
        int latest = chain.Count - 1;
        while (problem.IsFreeBit(chain[latest].Gene))
        {
            latest--;
        }

        return chain[latest];
    }

    private int DownhillBitNextTo(int variable)
    {
        if (variable == QuboProblem.NoVariable)
        {
            return NoGene;
        }

        foreach ((int other, _) in problem.Links.Of(variable))
        {
            if (FlipPrice(other) < 0 && IsUnmovedFreeBit(problem.GeneOf[other]))
            {
                return problem.GeneOf[other];
            }
        }

        return NoGene;
    }

    /// <summary>The unmoved gene whose 1 has the largest positive coupling to a 1 that the chain has set.</summary>
    private int WorstClash(SeededRandom random)
    {
        int worst = NoGene;
        double largestWeight = 0;
        int ties = 0;
        foreach (GeneMove move in chain)
        {
            int variable = problem.Digits[move.Gene][move.To];
            if (variable == QuboProblem.NoVariable)
            {
                continue;
            }

            foreach ((int other, double weight) in problem.Links.Of(variable))
            {
                if (bits[other] && weight >= largestWeight && weight > 0 && CanGiveWay(problem.GeneOf[other]))
                {
                    // Reservoir sampling gives each of the ties the same chance.
                    ties = weight > largestWeight ? 1 : ties + 1;
                    largestWeight = weight;
                    if (random.Next(ties) == 0)
                    {
                        worst = problem.GeneOf[other];
                    }
                }
            }
        }

        return worst;
    }

    private bool IsUnmovedFreeBit(int gene) => problem.IsFreeBit(gene) && !IsInChain(gene);

    private bool CanGiveWay(int gene) => problem.Sizes[gene] > 1 && !IsInChain(gene);

    private bool IsInChain(int gene)
    {
        foreach (GeneMove move in chain)
        {
            if (move.Gene == gene)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The cheapest other value of a gene. The scan starts at a random one, to break ties fairly.</summary>
    private (int Value, double Price) CheapestMove(int gene, SeededRandom random)
    {
        (int Value, double Price) cheapest = (-1, double.PositiveInfinity);
        int size = problem.Sizes[gene];
        int first = random.Next(size);
        for (int offset = 0; offset < size; offset++)
        {
            int value = (first + offset) % size;
            if (value == genes[gene])
            {
                continue;
            }

            double price = Price(gene, value);
            if (price < cheapest.Price)
            {
                cheapest = (value, price);
            }
        }

        return cheapest;
    }

    /// <summary>What giving a gene this value would add to the energy.</summary>
    private double Price(int gene, int value)
    {
        int[] variables = problem.Digits[gene];
        return FieldOf(variables[value]) - FieldOf(variables[genes[gene]]);
    }

    private double FieldOf(int variable) => variable == QuboProblem.NoVariable ? 0 : fields[variable];

    private double FlipPrice(int variable) => bits[variable] ? -fields[variable] : fields[variable];

    /// <summary>Applies or undoes moves until exactly the first <paramref name="length"/> of the chain are applied.</summary>
    private void ApplyPrefix(int length)
    {
        while (applied < length)
        {
            SetGene(chain[applied].Gene, chain[applied].To);
            applied++;
        }

        while (applied > length)
        {
            applied--;
            SetGene(chain[applied].Gene, chain[applied].From);
        }
    }

    private void SetGene(int gene, int value)
    {
        int[] variables = problem.Digits[gene];
        SetBit(variables[genes[gene]], false);
        SetBit(variables[value], true);
        genes[gene] = value;
    }

    private void SetBit(int variable, bool value)
    {
        if (variable == QuboProblem.NoVariable)
        {
            return;
        }

        bits[variable] = value;
        double sign = value ? 1 : -1;
        foreach ((int other, double weight) in problem.Links.Of(variable))
        {
            fields[other] += sign * weight;
        }
    }

    /// <summary>A change of one gene from one value to another.</summary>
    private readonly record struct GeneMove(int Gene, int From, int To);
}
