using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Trains that can be scheduled on their own, and the way between their schemes and the genes of a search.</summary>
internal interface IPart
{
    /// <summary>An instance of the search problem, for one thread.</summary>
    ISearchProblem CreateProblem();

    /// <summary>The genes of this part's trains in a scheme of the whole scenario.</summary>
    int[] Encode(Scheme scheme);

    Scheme Decode(int[] genes);
}
