using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>What recursive QAOA did, and what its classical control reached.</summary>
public sealed record RecursionSummary
{
    internal RecursionSummary() { }

    /// <summary>The steps, each of which tuned one layer and eliminated some variables.</summary>
    public int Steps { get; internal init; }

    /// <summary>The circuits that were evaluated in those steps.</summary>
    public long Circuits { get; internal init; }

    /// <summary>The variables that were left with no coupling, as the last always are, and took their best values.</summary>
    public int EnumeratedVariables { get; internal init; }

    /// <summary>
    /// The variables that remained at a cancellation or at the time limit, and were eliminated with no circuit.
    /// </summary>
    public int GreedyVariables { get; internal init; }

    /// <summary>The energy that the same recursion reaches on mean energies, with no circuit. Offset included.</summary>
    public double GreedyEnergy { get; internal init; }

    internal Mixer Mixer { get; init; }
}
