namespace QuantumRail.Quantum;

/// <summary>
/// The exact lowest energy of a sparse QUBO over all its strings, valid or not. Variables are minimised out one at a time, least connected
/// first, and each leaves a table over its neighbours. The cost is exponential in the largest table, not in the number of variables.
/// </summary>
internal static class Elimination
{
    private const int WidestTable = 22;

    /// <summary>The lowest energy, or null if the QUBO is too densely coupled.</summary>
    public static double? LowestEnergy(Qubo qubo, CancellationToken cancellation)
    {
        List<Factor> factors =
        [
            .. qubo.Terms.Select(term =>
                term.I == term.J ? new Factor([term.I], [0, term.Weight]) : new Factor([term.I, term.J], [0, 0, 0, term.Weight])
            ),
        ];
        while (
            factors
                .SelectMany(factor => factor.Variables, (factor, variable) => (factor, variable))
                .GroupBy(link => link.variable, link => link.factor)
                .Select(group =>
                    (
                        Variable: group.Key,
                        Factors: group.ToArray(),
                        Others: group.SelectMany(factor => factor.Variables).Except([group.Key]).ToArray()
                    )
                )
                .OrderBy(bucket => bucket.Others.Length)
                .ToList()
                is [var bucket, ..]
        )
        {
            if (bucket.Others.Length > WidestTable)
            {
                return null;
            }

            // The variable that goes is the highest bit of the joint table.
            int[] scope = [.. bucket.Others, bucket.Variable];
            var joint = new double[1 << scope.Length];
            foreach (Factor factor in bucket.Factors)
            {
                cancellation.ThrowIfCancellationRequested();
                int[] places = Array.ConvertAll(factor.Variables, variable => Array.IndexOf(scope, variable));
                for (int state = 0; state < joint.Length; state++)
                {
                    int index = 0;
                    for (int k = 0; k < places.Length; k++)
                    {
                        index |= (state >> places[k] & 1) << k;
                    }

                    joint[state] += factor.Values[index];
                }
            }

            factors.RemoveAll(factor => factor.Variables.Contains(bucket.Variable));
            factors.Add(new Factor(bucket.Others, [.. joint.Take(joint.Length / 2).Zip(joint.Skip(joint.Length / 2), Math.Min)]));
        }

        return qubo.Offset + factors.Sum(factor => factor.Values[0]);
    }

    private sealed record Factor(int[] Variables, double[] Values);
}
