namespace QuantumRail.Quantum;

/// <summary>
/// The exact lowest energy of a sparse QUBO over all its strings, valid or not, by bucket elimination. Variables are minimised
/// out one at a time, least connected first, and each leaves a table over its neighbours. The cost is exponential in the
/// largest table, not in the number of variables.
/// </summary>
internal static class Elimination
{
    /// <summary>A table over this many neighbours and the variable itself takes 64 MiB.</summary>
    private const int MostNeighbours = 22;

    /// <summary>The lowest energy, or null if the QUBO is too densely coupled.</summary>
    public static double? LowestEnergy(Qubo qubo, CancellationToken cancellation)
    {
        List<Factor> factors = [.. qubo.Terms.Select(FactorOf)];
        while (factors.Exists(factor => factor.Variables.Length > 0))
        {
            Bucket bucket = LeastConnectedBucket(factors);
            if (bucket.Neighbours.Length > MostNeighbours)
            {
                return null;
            }

            factors.RemoveAll(factor => factor.Variables.Contains(bucket.Variable));
            factors.Add(Eliminate(bucket, cancellation));
        }

        return qubo.Offset + factors.Sum(constant => constant.Values[0]);
    }

    private static Factor FactorOf(Term term)
    {
        if (term.I == term.J)
        {
            return new Factor([term.I], [0, term.Weight]);
        }

        return new Factor([term.I, term.J], [0, 0, 0, term.Weight]);
    }

    private static Bucket LeastConnectedBucket(List<Factor> factors)
    {
        IEnumerable<Bucket> buckets =
            from factor in factors
            from variable in factor.Variables
            group factor by variable into sharing
            select new Bucket(sharing.Key, [.. sharing]);
        return buckets.MinBy(bucket => bucket.Neighbours.Length)!;
    }

    /// <summary>For each setting of the neighbours, the lowest sum of the bucket's factors that its variable allows.</summary>
    private static Factor Eliminate(Bucket bucket, CancellationToken cancellation)
    {
        int[] variables = [.. bucket.Neighbours, bucket.Variable];
        var sum = new Factor(variables, new double[1 << variables.Length]);
        foreach (Factor factor in bucket.Factors)
        {
            cancellation.ThrowIfCancellationRequested();
            AddTo(sum, factor);
        }

        // The bucket's variable is the highest bit, so it is 0 in the first half of the table and 1 in the second.
        var lowest = new double[sum.Values.Length / 2];
        for (int setting = 0; setting < lowest.Length; setting++)
        {
            lowest[setting] = Math.Min(sum.Values[setting], sum.Values[lowest.Length + setting]);
        }

        return new Factor(bucket.Neighbours, lowest);
    }

    private static void AddTo(Factor sum, Factor part)
    {
        int[] bitInSum = Array.ConvertAll(part.Variables, variable => Array.IndexOf(sum.Variables, variable));
        double[] values = sum.Values;
        for (int setting = 0; setting < values.Length; setting++)
        {
            int settingOfPart = 0;
            for (int k = 0; k < bitInSum.Length; k++)
            {
                int bit = (setting >> bitInSum[k]) & 1;
                settingOfPart |= bit << k;
            }

            values[setting] += part.Values[settingOfPart];
        }
    }

    /// <summary>A function of some variables as a table, in which the k-th variable is bit k of the index.</summary>
    private sealed record Factor(int[] Variables, double[] Values);

    /// <summary>A variable with the factors that depend on it.</summary>
    private sealed record Bucket(int Variable, Factor[] Factors)
    {
        public int[] Neighbours { get; } = [.. Factors.SelectMany(factor => factor.Variables).Except([Variable])];
    }
}
