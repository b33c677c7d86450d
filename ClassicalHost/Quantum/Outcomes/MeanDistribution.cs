namespace QuantumRail.Quantum;

/// <summary>A distribution of which only the mean energy is known.</summary>
internal class MeanDistribution(Circuit circuit, double expectation, Quantities gives = Quantities.Mean)
    : Distribution(circuit?.Qubo ?? throw new ArgumentNullException(nameof(circuit)), gives)
{
    private readonly double mean = double.IsFinite(expectation)
        ? expectation
        : throw new ArgumentException($"The mean energy is {expectation.Text()}.", nameof(expectation));

    /// <summary>Null if the backend cannot give them.</summary>
    public JointChances? Joint { get; init; }

    internal override double[] Chances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation) =>
        (Joint ?? throw Lacks("`Observables`"))(pairs, cancellation);

    private protected override double Mean() => mean;
}

/// <summary>A mean energy, with a state that lists no strings and can be sampled.</summary>
internal sealed class SampledDistribution(Circuit circuit, double expectation, ISampledState state)
    : MeanDistribution(circuit, expectation, Quantities.Samples)
{
    private const int ShotsAtOnce = 100_000;

    private protected override double ProbabilityOf(bool[] bits) => state.Probability(BitString.Of(bits));

    private protected override IEnumerable<string> Draw(int shots, long seed)
    {
        for (int drawn = 0; drawn < shots; drawn += ShotsAtOnce)
        {
            long seedOfBatch = drawn == 0 ? seed : SeededRandom.Derive(seed, drawn);
            foreach (string bits in state.Sample(Math.Min(ShotsAtOnce, shots - drawn), seedOfBatch))
            {
                yield return bits;
            }
        }
    }
}
