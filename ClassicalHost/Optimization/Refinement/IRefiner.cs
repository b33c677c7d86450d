using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// A source of candidates for a window. Implement both members, and pass the refiner as <see cref="RefinementOptions.Custom"/>.
/// Choosing windows, judging candidates and never returning a worse answer come free. It is called from one thread at a time.
/// </summary>
public interface IRefiner
{
    /// <summary>What results call this refiner.</summary>
    string Name { get; }

    /// <summary>Strings of the window's variables that may be better than its start. There may be none.</summary>
    /// <param name="window">The problem.</param>
    /// <param name="seed">For all random choices, so that one seed of the search gives one result.</param>
    /// <param name="cancellation">Ends the refinement.</param>
    Proposal Propose(Window window, long seed, CancellationToken cancellation);
}

/// <summary>The strings that a refiner offers for a window.</summary>
public sealed class Proposal
{
    /// <summary>Creates a proposal of strings of 0s and 1s, variable 0 first.</summary>
    public Proposal(IEnumerable<string> strings)
    {
        ArgumentNullException.ThrowIfNull(strings);
        Strings = [.. strings];
    }

    /// <summary>The candidates.</summary>
    public IReadOnlyList<string> Strings { get; }

    /// <summary>How many circuits were run to find them. The default is 0.</summary>
    public int Circuits
    {
        get;
        init => field = Require.Option(value, 0, int.MaxValue);
    }

    /// <summary>The circuit that the candidates were measured from.</summary>
    internal Circuit? Sampled { get; init; }

    /// <summary>What ran the circuits.</summary>
    internal Evaluator? Evaluator { get; init; }
}
