namespace QuantumRail.Optimization;

/// <summary>
/// What the nine algorithms need of a problem. An answer is a list of genes: one for each one-hot group, naming the member that
/// is 1, and one for each free bit. An instance serves one thread.
/// </summary>
/// <remarks>Its walkers and windows may give longer answers than <see cref="Sizes"/>, which only it can read.</remarks>
internal interface ISearchProblem
{
    /// <summary>How many values each gene has.</summary>
    int[] Sizes { get; }

    /// <summary>A reasonable answer for one member of the search to start from, or null to start all at random.</summary>
    int[]? Hint { get; }

    /// <summary>A cost at which the search may stop, since nothing is lower.</summary>
    double Bound { get; }

    /// <summary>The problem as a QUBO, or null if it is none.</summary>
    QuboProblem? AsQubo => null;

    /// <summary>The temperatures between which annealing does its work on this problem.</summary>
    (double Hot, double Cold) Temperatures(SeededRandom random);

    /// <summary>The cost of any list of genes, repaired if need be.</summary>
    double Evaluate(int[] genes);

    /// <summary>A walker that starts at these genes.</summary>
    IWalker Walk(int[] genes);

    /// <summary>A small QUBO over changes to an answer, or null if nothing can change within that many qubits.</summary>
    /// <remarks>A problem with only one kind of window ignores the kind.</remarks>
    Window? ChooseWindow(int[] genes, WindowKind kind, int qubits, SeededRandom random, CancellationToken cancellation);
}

/// <summary>An answer and its cost.</summary>
internal sealed record Candidate(int[] Genes, double Cost);
