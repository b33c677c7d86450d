using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>A distribution that lists every string that can occur, as a product of independent blocks.</summary>
internal sealed class ListedDistribution(Qubo qubo, IReadOnlyList<Block> blocks)
    : Distribution(qubo, Quantities.Samples | Quantities.Probabilities)
{
    /// <summary>How far from 1 the probabilities may add up. It leaves room for a simulator in single precision.</summary>
    private const double NormTolerance = 1e-4;

    /// <summary>Null once disposed of.</summary>
    private IReadOnlyList<Block>? held = blocks;

    internal override IReadOnlyList<Block> Blocks => held ?? throw new ObjectDisposedException(nameof(Distribution));

    /// <summary>The distribution of the measured qubits, summed over the others.</summary>
    public static Distribution OfAmplitudes(Qubo qubo, ReadOnlySpan<Complex> amplitudes, int[] measured)
    {
        var table = new double[1 << measured.Length];
        bool areLowestQubits = measured.SequenceEqual(Enumerable.Range(0, measured.Length));
        for (int state = 0; state < amplitudes.Length; state++)
        {
            int index = areLowestQubits ? state & (table.Length - 1) : MeasuredBits(state, measured);
            Complex amplitude = amplitudes[state];
            table[index] += amplitude.Real * amplitude.Real + amplitude.Imaginary * amplitude.Imaginary;
        }

        double total = table.Sum();
        bool isNormalised = Math.Abs(total - 1) < NormTolerance;
        if (!isNormalised)
        {
            throw new ArgumentException($"The probabilities add up to {total.Text()}, not 1.", nameof(amplitudes));
        }

        return new ListedDistribution(qubo, [new TableBlock(Basis.Binary(measured.Length), table)]);
    }

    internal override double[] Chances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation)
    {
        var chanceIn = new Func<int, int, double>[Qubo.Variables];
        foreach (Block block in Blocks)
        {
            Func<int, int, double> chance = block.Chances(cancellation);
            foreach (int variable in block.Variables)
            {
                chanceIn[variable] = chance;
            }
        }

        return [.. pairs.Select(pair => chanceIn[pair.I](pair.I, pair.J))];
    }

    private protected override double Mean() => Qubo.Offset + Blocks.Sum(block => block.Expectation(Qubo.Terms));

    private protected override double ProbabilityOf(bool[] bits)
    {
        double probability = 1;
        foreach (Block block in Blocks)
        {
            long index = block.IndexOf(bits);
            if (index < 0)
            {
                return 0;
            }

            var chunk = new double[block.ChunkSize];
            block.Probabilities(index / chunk.Length, chunk);
            probability *= chunk[index % chunk.Length];
        }

        return probability;
    }

    private protected override IReadOnlyList<Outcome> LikeliestOutcomes(int count)
    {
        var outcomes = new List<Outcome>();
        foreach ((long[] indices, double probability) in Likeliest.Find(Blocks, count))
        {
            outcomes.Add(new Outcome(Qubo, Decode(block => indices[block]), probability));
        }

        return [.. outcomes];
    }

    private protected override IEnumerable<string> Draw(int shots, long seed)
    {
        BlockSampler SamplerOf(Block block, int index)
        {
            // Each block has its own stretch of one sequence.
            var random = new SeededRandom(seed);
            random.Skip((long)index * shots);
            return new BlockSampler(block, shots, random);
        }

        BlockSampler[] samplers = [.. Blocks.Select(SamplerOf)];
        var bits = new bool[Qubo.Variables];
        var strings = new BitStringPool(Qubo.Variables);
        for (int shot = 0; shot < shots; shot++)
        {
            for (int block = 0; block < samplers.Length; block++)
            {
                Blocks[block].Decode(samplers[block].Draw(shot), bits);
            }

            yield return strings.Of(bits);
        }
    }

    private protected override void Release()
    {
        IReadOnlyList<Block>? released = Interlocked.Exchange(ref held, null);
        foreach (Block block in released ?? [])
        {
            block.Release();
        }
    }

    private static int MeasuredBits(int state, int[] measured)
    {
        int bits = 0;
        for (int variable = 0; variable < measured.Length; variable++)
        {
            int bit = (state >> measured[variable]) & 1;
            bits |= bit << variable;
        }

        return bits;
    }

    /// <summary>The string that has the given number in each block.</summary>
    private bool[] Decode(Func<int, long> indexInBlock)
    {
        var bits = new bool[Qubo.Variables];
        for (int block = 0; block < Blocks.Count; block++)
        {
            Blocks[block].Decode(indexInBlock(block), bits);
        }

        return bits;
    }
}
