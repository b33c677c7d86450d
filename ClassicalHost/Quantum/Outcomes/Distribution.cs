using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>A bit string, variable 0 first, with its probability and its energy.</summary>
public sealed record Outcome
{
    internal Outcome(string bits, double probability, double energy) => (Bits, Probability, Energy) = (bits, probability, energy);

    /// <summary>The string of 0s and 1s.</summary>
    public string Bits { get; }

    /// <summary>Its probability, or its frequency among the shots.</summary>
    public double Probability { get; }

    /// <summary>Its energy, offset included.</summary>
    public double Energy { get; }
}

/// <summary>
/// What measuring a circuit gives. It may hold a simulator's whole state: disposing of it lets the next run reuse the memory.
/// </summary>
public sealed class Distribution : IDisposable
{
    internal const int MostShots = 10_000_000;
    internal const int MostOutcomes = 1_000_000;

    private IReadOnlyList<Block>? blocks;

    internal Distribution(Qubo qubo, IReadOnlyList<Block> blocks) => (Qubo, this.blocks) = (qubo, blocks);

    /// <summary>The number of shots behind the probabilities, or null if they are exact.</summary>
    public int? Shots { get; private init; }

    internal Qubo Qubo { get; }

    internal IReadOnlyList<Block> Blocks => blocks ?? throw new ObjectDisposedException(nameof(Distribution));

    /// <summary>For a backend that holds the state: 2^<see cref="Circuit.Qubits"/> amplitudes, with qubit q as bit q of the index.</summary>
    /// <exception cref="ArgumentException">The number of amplitudes is wrong, or they are not normalised.</exception>
    public static Distribution FromAmplitudes(Circuit circuit, ReadOnlySpan<Complex> amplitudes)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return amplitudes.Length == Math.Pow(2, circuit.Qubits)
            ? Marginal(circuit.Qubo, amplitudes, [.. circuit.Measured])
            : throw new ArgumentException(
                $"{circuit.Qubits} qubits do not have {amplitudes.Length} amplitudes.",
                nameof(amplitudes)
            );
    }

    /// <summary>For a backend that samples: one string of 0s and 1s for each shot, variable 0 first.</summary>
    /// <exception cref="InputException">There are no shots, or one does not have a bit for each variable.</exception>
    public static Distribution FromShots(Circuit circuit, IEnumerable<string> shots)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        ArgumentNullException.ThrowIfNull(shots);
        List<string> all = [.. shots];
        Require.Range(all.Count, 1, MostShots, "shots");
        all.ForEach(bits => BitString.Parse(bits, circuit.Qubo.Variables, "shot"));
        return OfShots(circuit.Qubo, all);
    }

    /// <summary>The mean energy.</summary>
    public double Expectation() => Qubo.Offset + Blocks.Sum(block => block.Expectation(Qubo.Terms));

    /// <summary>The conditional value at risk: the mean energy of the lowest share <paramref name="alpha"/> of the outcomes.</summary>
    /// <param name="alpha">Above 0 and at most 1, where it is the expectation.</param>
    public double Cvar(double alpha) =>
        Require.Range(alpha, EnergyTail.SmallestShare, 1, "cvar") == 1
            ? Expectation()
            : Qubo.Offset + EnergyTail.Mean(this, alpha);

    /// <summary>The probability of one string of 0s and 1s, variable 0 first.</summary>
    public double Probability(string bits)
    {
        bool[] parsed = BitString.Parse(bits, Qubo.Variables, "bits");
        double probability = 1;
        foreach (Block block in Blocks)
        {
            long index = block.IndexOf(parsed);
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

    /// <summary>The likeliest outcomes, likeliest first. Those with a probability under 10^−24 count as impossible.</summary>
    public IReadOnlyList<Outcome> Top(int count) =>
        [
            .. Likeliest
                .Find(Blocks, Require.Range(count, 0, MostOutcomes, "top"))
                .Select(choice =>
                {
                    bool[] bits = Decode(block => choice.Indices[block]);
                    return new Outcome(BitString.Of(bits), choice.Probability, Qubo.Energy(bits));
                }),
        ];

    /// <summary>Draws strings independently. One seed gives one list.</summary>
    public IReadOnlyList<string> Sample(int shots, long seed)
    {
        Require.Range(shots, 1, MostShots, "shots");
        var random = new SeededRandom(seed);
        long[][] draws = [.. Blocks.Select(block => Draw(block, shots, random))];
        return [.. Enumerable.Range(0, shots).Select(shot => BitString.Of(Decode(block => draws[block][shot])))];
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        foreach (Block block in Interlocked.Exchange(ref blocks, null) ?? [])
        {
            block.Release();
        }
    }

    /// <summary>The distribution of the measured qubits, summed over the others.</summary>
    internal static Distribution Marginal(Qubo qubo, ReadOnlySpan<Complex> amplitudes, int[] measured)
    {
        var table = new double[1 << measured.Length];
        bool inOrder = measured.Index().All(qubit => qubit.Item == qubit.Index);
        for (int state = 0; state < amplitudes.Length; state++)
        {
            int index = inOrder ? state & (table.Length - 1) : 0;
            for (int variable = 0; !inOrder && variable < measured.Length; variable++)
            {
                index |= (state >> measured[variable] & 1) << variable;
            }

            table[index] +=
                amplitudes[state].Real * amplitudes[state].Real + amplitudes[state].Imaginary * amplitudes[state].Imaginary;
        }

        return Math.Abs(table.Sum() - 1) < 1e-4
            ? new Distribution(qubo, [new TableBlock(Basis.Binary(measured.Length), table)])
            : throw new ArgumentException($"The probabilities add up to {table.Sum().Text()}, not 1.", nameof(amplitudes));
    }

    /// <summary>The frequencies that a finite number of shots would show.</summary>
    internal Distribution Measure(int shots, long seed) => OfShots(Qubo, Sample(shots, seed));

    private static Distribution OfShots(Qubo qubo, IReadOnlyCollection<string> shots) =>
        new(qubo, [new ShotBlock(shots)]) { Shots = shots.Count };

    /// <summary>Inverts the cumulative distribution at sorted points, in one pass over the block.</summary>
    private static long[] Draw(Block block, int shots, SeededRandom random)
    {
        double[] points = [.. Enumerable.Range(0, shots).Select(_ => random.NextDouble())];
        int[] shotAt = [.. Enumerable.Range(0, shots)];
        Array.Sort(points, shotAt);
        var draws = new long[shots];
        (int next, double cumulative, long lastPossible) = (0, 0, 0);
        block.Visit([], (start, probabilities, _) =>
        {
            for (int i = 0; i < probabilities.Length; i++)
            {
                cumulative += probabilities[i];
                lastPossible = probabilities[i] > Likeliest.Impossible ? start + i : lastPossible;
                while (next < shots && points[next] < cumulative)
                {
                    draws[shotAt[next++]] = start + i;
                }
            }
        });

        // Rounding may leave the total just short of the last points.
        Array.ForEach(shotAt[next..], shot => draws[shot] = lastPossible);
        return draws;
    }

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
