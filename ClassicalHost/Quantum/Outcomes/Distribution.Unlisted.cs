namespace QuantumRail.Quantum;

// The distributions that list no strings: a mean alone, or a mean with a state that can be sampled.
public sealed partial class Distribution
{
    private readonly double? givenMean;
    private readonly ISampledState? sampled;

    /// <summary>A distribution that lists no strings. Without a state, it is the mean energy alone.</summary>
    internal Distribution(Qubo qubo, double expectation, ISampledState? state)
        : this(qubo, [])
    {
        givenMean = expectation;
        sampled = state;
    }

    /// <summary>Whether it has every string that can occur, as <see cref="Top"/> and <see cref="Cvar"/> need.</summary>
    public bool ListsStrings => givenMean is null;

    /// <summary>Whether <see cref="Sample"/> and <see cref="Probability"/> work. They do if the strings are listed.</summary>
    public bool CanSample => ListsStrings || sampled is not null;

    /// <summary>How much of the state was kept, or null if the backend does not truncate.</summary>
    public Truncation? Truncation { get; internal init; }

    /// <summary>For a truncated state: runs the circuit again with half the bond, and gives its mean energy.</summary>
    internal Func<CancellationToken, double>? RunAtHalfBond { get; init; }

    /// <summary>For a backend that holds no state: the exact mean energy, offset included, and nothing else.</summary>
    /// <exception cref="ArgumentException">The mean is not finite.</exception>
    public static Distribution FromExpectation(Circuit circuit, double expectation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        if (!double.IsFinite(expectation))
        {
            throw new ArgumentException($"The mean energy is {expectation.Text()}.", nameof(expectation));
        }

        return new Distribution(circuit.Qubo, expectation, null);
    }

    /// <summary>Refuses a backend that gives only the mean energy.</summary>
    /// <param name="purpose">What the samples are for.</param>
    internal void RequireSamples(string purpose)
    {
        if (!CanSample)
        {
            throw Lacks(purpose);
        }
    }

    private void RequireList(string purpose)
    {
        if (!ListsStrings)
        {
            throw Lacks(purpose);
        }
    }

    private InputException Lacks(string wanted) =>
        new(
            CanSample
                ? $"this backend lists no strings, so it cannot give {wanted}. Add `Shots` to estimate that, or take the mean "
                    + "energy in its place (`CvarAlpha = 1`)."
                : $"this backend gives only the mean energy, and not {wanted}. Choose a `Backend` that holds the state."
        );
}
