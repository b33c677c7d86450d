using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// What measuring a circuit gives. It may hold a simulator's whole state: disposing of it lets the next run reuse the memory.
/// </summary>
/// <remarks>
/// It always has the mean energy. A backend for large circuits may give no more than that, or samples without a list of the
/// strings: see <see cref="CanSample"/> and <see cref="ListsStrings"/>.
/// </remarks>
public sealed partial class Distribution : IDisposable
{
    internal const int MostShots = 10_000_000;
    internal const int MostOutcomes = 1_000_000;

    /// <summary>How far from 1 the probabilities may add up. It leaves room for a simulator in single precision.</summary>
    private const double NormTolerance = 1e-4;

    /// <summary>Empty if no strings are listed, and null once disposed of.</summary>
    private IReadOnlyList<Block>? blocks;

    internal Distribution(Qubo qubo, IReadOnlyList<Block> blocks)
    {
        Qubo = qubo;
        this.blocks = blocks;
    }

    /// <summary>The number of shots behind the probabilities, or null if they are not frequencies.</summary>
    public int? Shots { get; private init; }

    /// <summary>Whether the figures are right to rounding error: they rest neither on shots nor on a truncated state.</summary>
    public bool IsExact => Shots is null && Truncation is null or { Fidelity: 1 };

    internal Qubo Qubo { get; }

    /// <summary>The independent parts, whose product this distribution is.</summary>
    internal IReadOnlyList<Block> Blocks =>
        ListsStrings ? blocks ?? throw new ObjectDisposedException(nameof(Distribution)) : throw Lacks("a list of the strings");

    /// <summary>
    /// For a backend that holds the state: 2^<see cref="Circuit.Qubits"/> amplitudes, with qubit q as bit q of the index.
    /// </summary>
    /// <exception cref="ArgumentException">The number of amplitudes is wrong, or they are not normalised.</exception>
    public static Distribution FromAmplitudes(Circuit circuit, ReadOnlySpan<Complex> amplitudes)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        if (amplitudes.Length != Math.Pow(2, circuit.Qubits))
        {
            throw new ArgumentException(
                $"{circuit.Qubits} qubits do not have {amplitudes.Length} amplitudes.",
                nameof(amplitudes)
            );
        }

        return Marginal(circuit.Qubo, amplitudes, [.. circuit.Measured]);
    }

    /// <summary>For a backend that samples: one string of 0s and 1s for each shot, variable 0 first.</summary>
    /// <exception cref="InputException">There are no shots, or one does not have a bit for each variable.</exception>
    public static Distribution FromShots(Circuit circuit, IEnumerable<string> shots)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        ArgumentNullException.ThrowIfNull(shots);
        List<string> all = [.. shots];
        Require.Option(all.Count, 1, MostShots, nameof(shots));
        foreach (string bits in all)
        {
            BitString.Parse(bits, circuit.Qubo.Variables, "shot");
        }

        return new Distribution(circuit.Qubo, [new ShotBlock(all)]) { Shots = all.Count };
    }

    /// <summary>The mean energy.</summary>
    public double Expectation() => givenMean ?? Qubo.Offset + Blocks.Sum(block => block.Expectation(Qubo.Terms));

    /// <summary>The conditional value at risk: the mean energy of the lowest share of the outcomes.</summary>
    /// <param name="alpha">The share: above 0 and at most 1, where the result is the expectation.</param>
    /// <exception cref="InputException">The share is under 1, and the strings are not listed.</exception>
    public double Cvar(double alpha)
    {
        Require.Option(alpha, EnergyTail.SmallestShare, 1, nameof(alpha));
        if (alpha == 1)
        {
            return Expectation();
        }

        RequireList("CVaR (`CvarAlpha`)");
        return Qubo.Offset + EnergyTail.Mean(this, alpha);
    }

    /// <summary>The probability of one string of 0s and 1s, variable 0 first.</summary>
    /// <exception cref="InputException">The backend gave only the mean energy.</exception>
    public double Probability(string bits)
    {
        bool[] parsed = BitString.Parse(bits, Qubo.Variables, "bits");
        if (!ListsStrings)
        {
            return (sampled ?? throw Lacks("the probability of a string")).Probability(parsed);
        }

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

    /// <summary>
    /// The likeliest outcomes, likeliest first. Those with a probability under 10^−24 count as impossible. Empty if the strings
    /// are not listed.
    /// </summary>
    public IReadOnlyList<Outcome> Top(int count)
    {
        Require.Option(count, 0, MostOutcomes, nameof(count));
        if (!ListsStrings)
        {
            return [];
        }

        var outcomes = new List<Outcome>();
        foreach ((long[] indices, double probability) in Likeliest.Find(Blocks, count))
        {
            bool[] bits = Decode(block => indices[block]);
            outcomes.Add(new Outcome(BitString.Of(bits), probability, Qubo.Energy(bits)));
        }

        return [.. outcomes];
    }

    /// <summary>Draws strings independently. One seed gives one list.</summary>
    /// <exception cref="InputException">The backend gave only the mean energy.</exception>
    public IReadOnlyList<string> Sample(int shots, long seed)
    {
        Require.Option(shots, 1, MostShots, nameof(shots));
        var random = new SeededRandom(seed);
        if (!ListsStrings)
        {
            return (sampled ?? throw Lacks("shots")).Sample(shots, random);
        }

        var draws = new List<long[]>();
        foreach (Block block in Blocks)
        {
            draws.Add(BlockSampler.Draw(block, shots, random));
        }

        string StringOf(int shot) => BitString.Of(Decode(block => draws[block][shot]));
        return [.. Enumerable.Range(0, shots).Select(StringOf)];
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        IReadOnlyList<Block>? held = Interlocked.Exchange(ref blocks, null);
        foreach (Block block in held ?? [])
        {
            block.Release();
        }
    }

    /// <summary>The distribution of the measured qubits, summed over the others.</summary>
    internal static Distribution Marginal(Qubo qubo, ReadOnlySpan<Complex> amplitudes, int[] measured)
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

        return new Distribution(qubo, [new TableBlock(Basis.Binary(measured.Length), table)]);
    }

    /// <summary>
    /// The Gibbs objective −ln⟨exp(−ηE)⟩, offset included. It is η times the mean energy for small η, and favours the lowest
    /// energies more as η grows. Independent blocks multiply the mean, so their objectives add.
    /// </summary>
    /// <param name="eta">η, at least 0, for E as the QUBO gives it.</param>
    internal double Gibbs(double eta)
    {
        BoltzmannSum.RequireEta(eta);
        RequireList("the Gibbs objective");
        return eta * Qubo.Offset + Blocks.Sum(block => block.Gibbs(Qubo.Terms, eta));
    }

    /// <summary>The frequencies that a finite number of shots would show.</summary>
    internal Distribution Measure(int shots, long seed) =>
        new(Qubo, [new ShotBlock(Sample(shots, seed))])
        {
            Shots = shots,
            Truncation = Truncation,
            RunAtHalfBond = RunAtHalfBond,
        };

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
