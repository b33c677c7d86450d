using System.Numerics;

namespace QuantumRail.Optimization;

/// <summary>
/// The quantum-inspired genetic algorithm of Han and Kim (2002). A chromosome is a row of unentangled qubits, each
/// cos θ·|0⟩ + sin θ·|1⟩. A generation measures every chromosome, and then rotation gates turn it towards the best string
/// of its group. The groups' bests are the elite, and now and then the best of all migrates to the weakest group.
/// A gene with k values is read from ⌈log2 k⌉ qubits, in Gray code.
/// </summary>
internal sealed class QuantumGeneticAlgorithm : PopulationStage
{
    private const int MigrationPeriod = 20;

    public override string Name => "qga";

    protected override void Evolve(SearchRun run)
    {
        (SeededRandom random, FrontStageOptions options) = (run.Random, run.Options);
        int[] widths = Array.ConvertAll(run.Problem.Sizes, size =>
            BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)size))
        );
        int qubits = widths.Sum();
        var chromosomes = new List<Amplitudes[]>();
        (bool[] Bits, double Cost)[] elite =
        [
            .. Enumerable.Repeat((Array.Empty<bool>(), double.PositiveInfinity), EliteSize(options)),
        ];
        if (run.Problem.Hint is { } hint)
        {
            elite[0] = (Encode(hint, run.Problem.Sizes, widths), run.Evaluate(hint));
        }

        // No qubit is turned all the way, so that about two in each measurement still come out the other way.
        double margin = Math.Asin(Math.Sqrt(2.0 / Math.Max(qubits, 8)));
        (Amplitudes step, Amplitudes least) = (Amplitudes.At(options.LearningRate), Amplitudes.At(margin));
        for (int generation = 1; !run.Done; generation++)
        {
            for (int member = 0; member < options.Population && !run.Done; member++)
            {
                if (member == chromosomes.Count)
                {
                    chromosomes.Add([.. Enumerable.Repeat(Amplitudes.At(Math.PI / 4), qubits)]);
                }

                bool[] bits = Array.ConvertAll(chromosomes[member], qubit => random.Chance(qubit.One * qubit.One));
                double cost = run.Evaluate(Decode(bits, run.Problem.Sizes, widths));
                ref var best = ref elite[member % elite.Length];
                best = cost <= best.Cost ? (bits, cost) : best;
            }

            if (generation % MigrationPeriod == 0)
            {
                elite[elite.Index().MaxBy(group => group.Item.Cost).Index] = elite.MinBy(group => group.Cost);
            }

            foreach ((int member, Amplitudes[] chromosome) in chromosomes.Index().TakeWhile(_ => !run.Done))
            {
                bool[] target = elite[member % elite.Length].Bits;
                for (int k = 0; k < qubits; k++)
                {
                    chromosome[k] = target[k]
                        ? chromosome[k].TowardsOne(step, least)
                        : chromosome[k].Swapped.TowardsOne(step, least).Swapped;
                }

                if (qubits > 0 && random.Chance(options.QuantumMutation))
                {
                    int k = random.Next(qubits);
                    chromosome[k] = chromosome[k].Swapped;
                }
            }
        }
    }

    private static int[] Decode(bool[] bits, int[] sizes, int[] widths)
    {
        var genes = new int[sizes.Length];
        for (int gene = 0, next = 0; gene < genes.Length; gene++)
        {
            long code = 0;
            for (int k = 0; k < widths[gene]; k++)
            {
                code = code << 1 | (code & 1) ^ (bits[next++] ? 1 : 0);
            }

            genes[gene] = (int)(code * sizes[gene] >> widths[gene]);
        }

        return genes;
    }

    private static bool[] Encode(int[] genes, int[] sizes, int[] widths) =>
        [
            .. genes.SelectMany(
                (value, gene) =>
                {
                    long code = (((long)value << widths[gene]) + sizes[gene] - 1) / sizes[gene];
                    return Enumerable.Range(1, widths[gene]).Select(k => ((code ^ code >> 1) >> (widths[gene] - k) & 1) == 1);
                }
            ),
        ];

    private readonly record struct Amplitudes(double Zero, double One)
    {
        /// <summary>After a Pauli X gate.</summary>
        public Amplitudes Swapped => new(One, Zero);

        public static Amplitudes At(double angle) => new(Math.Cos(angle), Math.Sin(angle));

        /// <summary>After a rotation gate by the angle of <paramref name="step"/>, stopping that of <paramref name="margin"/> short of |1⟩.</summary>
        public Amplitudes TowardsOne(Amplitudes step, Amplitudes margin)
        {
            var turned = new Amplitudes(step.Zero * Zero - step.One * One, step.One * Zero + step.Zero * One);
            return turned.Zero < margin.One ? margin.Swapped : turned;
        }
    }
}
