using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A sentence for each stage of a search, whether of a scenario or of a QUBO.</summary>
/// <remarks>A stage's <c>reached</c> is the measure with its value after that stage, such as "cost 40".</remarks>
internal static class SearchSummary
{
    public static string FrontStage(Algorithm algorithm, string reached, long evaluations)
    {
        string name = Names<Algorithm>.Of(HybridSearch.FrontStageOf(algorithm));
        return $"Front stage ({name}): {reached} after {Spelling.Count(evaluations, "evaluation")}.";
    }

    public static string Refinement(RefinementSummary summary, SearchOptions options, string reached, bool interrupted)
    {
        if (summary.Rounds == 0)
        {
            return interrupted ? "Refinement: no round ran." : "Refinement: no round ran, as no choice fits a window.";
        }

        string work = $"{Spelling.Count(summary.Rounds, "round")}, {Spelling.Count(summary.Circuits, "Q# circuit")}";
        if (summary.Circuits > 0)
        {
            work += $" on {BackendName(options)}";
        }

        string outcome = summary.Improvements == 0
            ? "improved nothing"
            : $"made {Spelling.Count(summary.Improvements, "improvement")}, to {reached}";
        return $"Refinement ({work}): {RefinerInWords(options.Refinement.Refiner)} {outcome}.";
    }

    public static string BackendName(SearchOptions options) => options.Backend?.Name ?? Backends.Names[0];

    private static string RefinerInWords(Refiner refiner) =>
        refiner == Refiner.Qaoa ? "QAOA" : $"The {Names<Refiner>.Of(refiner)} control";
}
