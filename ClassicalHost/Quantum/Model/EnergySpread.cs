namespace QuantumRail.Quantum;

/// <summary>The spread of a QUBO's energies over uniformly random strings, in closed form.</summary>
internal static class EnergySpread
{
    /// <summary>A unit for the energies that a circuit can reach: their standard deviation, or 1 if all are equal.</summary>
    public static double Unit(Ansatz ansatz)
    {
        double deviation = StandardDeviation(ansatz.Qubo, ansatz.UsesGroups);
        return deviation > 0 ? deviation : 1;
    }

    /// <summary>
    /// The standard deviation. Each digit (a one-hot group or a free bit) is drawn independently, so by the analysis of variance
    /// the variance is that of each digit's main effect plus that of each pair's interaction.
    /// </summary>
    /// <param name="qubo">The problem.</param>
    /// <param name="oneHotOnly">Whether the strings are those that are one-hot in the groups, or all.</param>
    public static double StandardDeviation(Qubo qubo, bool oneHotOnly)
    {
        var partition = new Partition(oneHotOnly ? qubo : new Qubo(qubo.Variables, []));
        int[] digitOf = partition.DigitOf;
        double Chance(int variable) => 1.0 / partition.Digits[digitOf[variable]].Length;

        // The main effect of a variable is what it adds to the energy, averaged over the other digits.
        var effects = new double[qubo.Variables];
        var couplings = new List<Term>();
        foreach ((int i, int j, double weight) in qubo.Terms)
        {
            if (i == j)
            {
                effects[i] += weight;
            }
            else if (digitOf[i] != digitOf[j])
            {
                effects[i] += weight * Chance(j);
                effects[j] += weight * Chance(i);
                couplings.Add(digitOf[i] < digitOf[j] ? new Term(i, j, weight) : new Term(j, i, weight));
            }
        }

        double variance = partition.Digits.Sum(digit => MainVariance(digit, effects));
        foreach (IGrouping<(int, int), Term> pair in couplings.GroupBy(term => (digitOf[term.I], digitOf[term.J])))
        {
            Term any = pair.First();
            variance += InteractionVariance([.. pair], Chance(any.I), Chance(any.J));
        }

        return Math.Sqrt(Math.Max(0, variance));
    }

    private static double MainVariance(int[] digit, double[] effects)
    {
        double[] values = Array.ConvertAll(digit, variable => variable == Basis.NoVariable ? 0 : effects[variable]);
        double mean = values.Average();
        return values.Average(value => (value - mean) * (value - mean));
    }

    /// <summary>The variance that is left in a table of couplings once the means of its rows and columns are taken out.</summary>
    private static double InteractionVariance(Term[] table, double rowChance, double columnChance)
    {
        static double SquaredSums(IEnumerable<IGrouping<int, Term>> lines) =>
            lines.Sum(line => Math.Pow(line.Sum(term => term.Weight), 2));

        double cellChance = rowChance * columnChance;
        double meanSquare = cellChance * table.Sum(term => term.Weight * term.Weight);
        double ofRows = cellChance * columnChance * SquaredSums(table.GroupBy(term => term.I));
        double ofColumns = cellChance * rowChance * SquaredSums(table.GroupBy(term => term.J));
        double mean = cellChance * table.Sum(term => term.Weight);
        return meanSquare - ofRows - ofColumns + mean * mean;
    }
}
