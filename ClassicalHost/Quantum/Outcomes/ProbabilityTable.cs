namespace QuantumRail.Quantum;

/// <summary>A distribution as one array over all strings, with variable j as bit j of the index.</summary>
internal static class ProbabilityTable
{
    public static double[] Of(Distribution outcomes, CancellationToken cancellation)
    {
        outcomes.RequireList("the probabilities");
        var table = new double[1 << outcomes.Qubo.Variables];

        // The blocks are independent, so each string of the last is multiplied by each string of all the others together.
        List<(int Index, double Probability)> ofOthers = [(0, 1)];
        foreach (Block block in outcomes.Blocks.SkipLast(1))
        {
            List<(int, double)> extended = [];
            Multiply(block, (index, probability) => extended.Add((index, probability)));
            ofOthers = extended;
        }

        Multiply(outcomes.Blocks[^1], (index, probability) => table[index] = probability);
        return table;

        void Multiply(Block block, Action<int, double> take)
        {
            Func<long, int> indexOf = block.TableIndex(outcomes.Qubo.Variables);
            block.Visit([], (start, probabilities, _) =>
            {
                cancellation.ThrowIfCancellationRequested();
                for (int place = 0; place < probabilities.Length; place++)
                {
                    int own = indexOf(start + place);
                    foreach ((int others, double probability) in ofOthers)
                    {
                        take(own | others, probabilities[place] * probability);
                    }
                }
            });
        }
    }
}
