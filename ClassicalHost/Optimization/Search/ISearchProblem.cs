using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// What the nine algorithms need of a problem. An answer is a list of genes: one for each one-hot group, naming the member that
/// is 1, and one for each free bit. An instance serves one thread.
/// </summary>
internal interface ISearchProblem
{
    /// <summary>How many values each gene has.</summary>
    int[] Sizes { get; }

    /// <summary>A reasonable answer for one member of the search to start from, or null to start all at random.</summary>
    int[]? Hint { get; }

    /// <summary>A cost at which the search may stop, since nothing is lower.</summary>
    double Bound { get; }

    /// <summary>The temperatures between which annealing does its work on this problem.</summary>
    (double Hot, double Cold) Temperatures(SeededRandom random);

    /// <summary>The cost of any list of genes, repaired if need be.</summary>
    double Evaluate(int[] genes);

    IWalker Walk(int[] genes);

    /// <summary>A small QUBO over changes to an answer, or null if nothing can change within that many qubits.</summary>
    Window? ChooseWindow(int[] genes, int qubits, SeededRandom random, CancellationToken cancellation);
}

/// <summary>An answer that moves in small steps, each proposed and then settled.</summary>
internal interface IWalker
{
    double Cost { get; }

    int[] Genes();

    void Propose(SeededRandom random);

    /// <summary>How many more of its decisions this walker would share with another of its problem after the proposed step.</summary>
    int AgreementGain(IWalker other);

    /// <summary>Takes the proposed step if it raises the cost by no more than the allowance, and says whether it did.</summary>
    bool Settle(double allowance);
}

/// <summary>A part of a problem, small enough for a circuit.</summary>
/// <param name="Qubo">The cost of each string, exactly or as a model.</param>
/// <param name="Start">The string that changes nothing.</param>
/// <param name="Apply">The genes that a string stands for.</param>
/// <param name="Probes">The evaluations that it took to form the QUBO.</param>
internal sealed record Window(Qubo Qubo, string Start, Func<string, int[]> Apply, int Probes);

internal sealed record Candidate(int[] Genes, double Cost);
