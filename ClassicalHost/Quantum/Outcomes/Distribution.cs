using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// What measuring a circuit gives. It may hold a simulator's whole state: disposing of it lets the next run reuse the memory.
/// </summary>
/// <remarks>
/// It always has the mean energy. A backend for large circuits may give no more than that, or samples without a list of the
/// strings: see <see cref="CanSample"/> and <see cref="ListsStrings"/>.
/// </remarks>
public abstract class Distribution : IDisposable
{
    internal const int MostShots = 10_000_000;
    internal const int MostOutcomes = 1_000_000;

    private readonly Quantities gives;

    private protected Distribution(Qubo qubo, Quantities gives)
    {
        Qubo = qubo;
        this.gives = gives;
    }

    /// <summary>Whether it has every string that can occur, as <see cref="Top"/> and <see cref="Cvar"/> need.</summary>
    public bool ListsStrings => gives.HasFlag(Quantities.Probabilities);

    /// <summary>Whether <see cref="Sample"/> and <see cref="Probability"/> work. They do if the strings are listed.</summary>
    public bool CanSample => gives.HasFlag(Quantities.Samples);

    /// <summary>How much of the state was kept, or null if the backend does not truncate.</summary>
    public Truncation? Truncation { get; internal init; }

    /// <summary>The number of shots behind the probabilities, or null if they are not frequencies.</summary>
    public int? Shots { get; internal init; }

    /// <summary>Whether the figures are right to rounding error: they rest neither on shots nor on a truncated state.</summary>
    public bool IsExact => Shots is null && Truncation is null or { Fidelity: 1 };

    internal Qubo Qubo { get; }

    /// <summary>The errors of each variable's readout, if a simulator put them in.</summary>
    internal Misreading[]? Misreadings { get; private set; }

    /// <summary>The independent parts, whose product this distribution is.</summary>
    internal virtual IReadOnlyList<Block> Blocks => throw Lacks("a list of the strings");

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

        return ListedDistribution.OfAmplitudes(circuit.Qubo, amplitudes, [.. circuit.Measured]);
    }

    /// <summary>For a backend that samples: one string of 0s and 1s for each shot, variable 0 first.</summary>
    /// <exception cref="InputException">There are no shots, or one does not have a bit for each variable.</exception>
    public static Distribution FromShots(Circuit circuit, IEnumerable<string> shots)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        ArgumentNullException.ThrowIfNull(shots);
        var counted = new ShotBlock(shots);
        Require.Option(counted.Total, 1, MostShots, nameof(shots));
        foreach (string bits in counted.Strings)
        {
            BitString.Parse(bits, circuit.Qubo.Variables, "shot");
        }

        return new ListedDistribution(circuit.Qubo, [counted]) { Shots = counted.Total };
    }

    /// <summary>For a backend that holds no state: the exact mean energy, offset included, and nothing else.</summary>
    /// <exception cref="ArgumentException">The mean is not finite.</exception>
    public static Distribution FromExpectation(Circuit circuit, double expectation) => new MeanDistribution(circuit, expectation);

    /// <summary>The same, for one that can also give the marginals and the correlations when they are asked for.</summary>
    /// <exception cref="ArgumentException">The mean is not finite.</exception>
    public static Distribution FromExpectation(Circuit circuit, double expectation, JointChances chances) =>
        new MeanDistribution(circuit, expectation) { Joint = chances };

    /// <summary>For a backend whose state has too many strings to list. The mean includes the offset.</summary>
    /// <exception cref="ArgumentException">The mean is not finite.</exception>
    public static Distribution FromSampler(Circuit circuit, double expectation, ISampledState state, Truncation? truncation) =>
        new SampledDistribution(circuit, expectation, state) { Truncation = truncation, Joint = state.Chances };

    /// <summary>The mean energy.</summary>
    public double Expectation() => Mean();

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
    public double Probability(string bits) => ProbabilityOf(BitString.Parse(bits, Qubo.Variables, "bits"));

    /// <summary>
    /// The likeliest outcomes, likeliest first. Those with a probability under 10^−24 count as impossible. Empty if the strings
    /// are not listed.
    /// </summary>
    public IReadOnlyList<Outcome> Top(int count) => LikeliestOutcomes(Require.Option(count, 0, MostOutcomes, nameof(count)));

    /// <summary>Draws strings independently. One seed gives one list.</summary>
    /// <exception cref="InputException">The backend gave only the mean energy.</exception>
    public IReadOnlyList<string> Sample(int shots, long seed) =>
        [.. Draw(Require.Option(shots, 1, MostShots, nameof(shots)), seed)];

    /// <inheritdoc/>
    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>
    /// The Gibbs objective −ln⟨exp(−ηE)⟩, offset included. It is η times the mean energy for small η, and favours the lowest
    /// energies more as η grows. Independent blocks multiply the mean, so their objectives add.
    /// </summary>
    /// <param name="eta">η, at least 0, for E as the QUBO gives it.</param>
    internal double Gibbs(double eta)
    {
        Require.Option(eta, 0, BoltzmannSum.LargestEta, nameof(eta));
        RequireList("the Gibbs objective");
        return eta * Qubo.Offset + Blocks.Sum(block => block.Gibbs(Qubo.Terms, eta));
    }

    /// <summary>The frequencies that a finite number of shots would show.</summary>
    internal Distribution Measure(int shots, long seed) =>
        new ListedDistribution(Qubo, [new ShotBlock(Draw(shots, seed))]) { Shots = shots, Truncation = Truncation };

    /// <summary>This distribution, now with <see cref="Misreadings"/>.</summary>
    internal Distribution MisreadAs(Misreading[] misreadings)
    {
        Misreadings = misreadings;
        return this;
    }

    /// <summary>The shots behind the frequencies, in a random order.</summary>
    internal string[] OwnShots(long seed)
    {
        string[] shots = [.. ((ShotBlock)Blocks.Single()).Shots];
        new SeededRandom(seed).Shuffle(shots.AsSpan());
        return shots;
    }

    /// <summary>The standard deviation of the shots' energies, over the root of their number. It takes two shots.</summary>
    internal double? StandardError()
    {
        if (Shots is not > 1)
        {
            return null;
        }

        double mean = Expectation() - Qubo.Offset;
        double variance = 0;
        Blocks.Single().Visit(Qubo.Terms, (_, frequencies, energies) =>
        {
            for (int i = 0; i < frequencies.Length; i++)
            {
                variance += frequencies[i] * Math.Pow(energies[i] - mean, 2);
            }
        });
        return Math.Sqrt(variance / (Shots.Value - 1));
    }

    /// <inheritdoc cref="JointChances"/>
    /// <remarks>Only pairs that the QUBO couples are asked for, and variables with themselves.</remarks>
    internal abstract double[] Chances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation);

    /// <summary>The error for something that this kind of distribution cannot give.</summary>
    internal InputException Lacks(string wanted) =>
        new(
            CanSample
                ? $"this backend lists no strings, so it cannot give {wanted}. Add `Shots` to estimate that, or take the mean "
                    + "energy in its place (`CvarAlpha = 1`)."
                : $"this backend gives only the mean energy, and not {wanted}. Choose a `Backend` that holds the state."
        );

    private protected abstract double Mean();

    private protected virtual double ProbabilityOf(bool[] bits) => throw Lacks("the probability of a string");

    private protected virtual IReadOnlyList<Outcome> LikeliestOutcomes(int count) => [];

    /// <summary>The shots one by one, so that they can be counted without being kept.</summary>
    private protected virtual IEnumerable<string> Draw(int shots, long seed) => throw Lacks("shots");

    private protected virtual void Release() { }

    internal void RequireList(string purpose)
    {
        if (!ListsStrings)
        {
            throw Lacks(purpose);
        }
    }
}
