namespace QuantumRail.Quantum;

/// <summary>
/// Measures a right-canonical matrix product state, site by site. The chance of each value, given those before it, is the
/// squared norm of a row vector, so the samples are independent and follow the state exactly. Helper qubits are not read.
/// </summary>
internal sealed class ChainSampler(SiteTensor[] sites, Chain chain, int variables) : ISampledState
{
    /// <summary>So many shots go down the chain together, as the rows of one matrix.</summary>
    private const int Batch = 256;

    private readonly Multiplier multiplier = new(threads: 1, CancellationToken.None);

    public double Probability(string bits)
    {
        bool[] ones = BitString.Parse(bits, variables, "bits");

        // The rows are the parts of a mixture: one, until a helper is summed over.
        var rows = ComplexMatrix.One();
        foreach ((int index, SiteTensor site) in sites.Index())
        {
            int[] qubits = chain.Sites[index];
            if (qubits.Max() >= variables)
            {
                rows = WithFewRows(multiplier.Product(rows, site.Wide).WithRows(rows.Rows * site.Values));
            }
            else if (ValueOf(qubits, ones) is { } value)
            {
                rows = multiplier.Product(rows, site.At(value));
            }
            else
            {
                return 0;
            }
        }

        return Entrywise.SquaredNorm(rows);
    }

    public IReadOnlyList<string> Sample(int shots, long seed)
    {
        var random = new SeededRandom(seed);
        var strings = new List<string>(shots);
        while (strings.Count < shots)
        {
            strings.AddRange(SampleBatch(Math.Min(Batch, shots - strings.Count), random).Select(BitString.Of));
        }

        return strings;
    }

    public double[] Chances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation) =>
        new ChainChances(sites, chain, new Multiplier(threads: 1, cancellation)).Of(pairs);

    /// <summary>The value that a string gives a site, or null if the site is a group that is not one-hot in it.</summary>
    private static int? ValueOf(int[] qubits, bool[] bits)
    {
        int[] ones = Array.FindAll(qubits, qubit => qubit != Basis.NoVariable && bits[qubit]);
        int value = Array.IndexOf(qubits, ones.Length == 0 ? Basis.NoVariable : ones[0]);
        return ones.Length <= 1 && value >= 0 ? value : null;
    }

    /// <summary>Draws a value, with a chance in proportion to the squared norm of its row.</summary>
    private static int Draw(SiteTensor outcomes, int shot, SeededRandom random)
    {
        double point = random.NextDouble() * Entrywise.SquaredNorm(outcomes.Wide.RowRange(shot, 1));
        int lastPossible = 0;
        for (int value = 0; value < outcomes.Values && point >= 0; value++)
        {
            double chance = Entrywise.SquaredNorm(outcomes.Row(shot, value));
            lastPossible = chance > Likeliest.Impossible ? value : lastPossible;
            point -= chance;
        }

        return lastPossible;
    }

    private bool[][] SampleBatch(int shots, SeededRandom random)
    {
        bool[][] strings = [.. Enumerable.Range(0, shots).Select(_ => new bool[variables])];
        var rows = ComplexMatrix.Zero(shots, 1);
        rows.Real.Fill(1);
        foreach ((int index, SiteTensor site) in sites.Index())
        {
            SiteTensor outcomes = site with { Wide = multiplier.Product(rows, site.Wide) };
            rows = ComplexMatrix.Blank(shots, site.Right);
            for (int shot = 0; shot < shots; shot++)
            {
                int value = Draw(outcomes, shot, random);
                ComplexMatrix drawn = outcomes.Row(shot, value);
                Entrywise.Scale(drawn, 1 / Math.Sqrt(Entrywise.SquaredNorm(drawn)));
                drawn.CopyTo(rows.RowRange(shot, 1));

                int qubit = chain.Sites[index][value];
                if (qubit != Basis.NoVariable && qubit < variables)
                {
                    strings[shot][qubit] = true;
                }
            }
        }

        return strings;
    }

    /// <summary>The R of a QR decomposition is the same mixture, in no more rows than columns.</summary>
    private ComplexMatrix WithFewRows(ComplexMatrix rows) =>
        multiplier.Product(GramSchmidt.RowBasis(rows.Adjoint(), multiplier), rows);
}
