using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>A sentence for each stage of a search, whether of a scenario or of a QUBO.</summary>
/// <remarks>A stage's <c>reached</c> is the measure with its value after that stage, such as "cost 40".</remarks>
internal static class SearchSummary
{
    public static string FrontStage(SearchOptions options, string reached, long evaluations) =>
        $"Front stage ({options.Stage.Name}): {reached} after {Spelling.Count(evaluations, "evaluation")}.";

    public static string Refinement(RefinementSummary summary, SearchOptions options, string reached, bool interrupted)
    {
        if (summary.Rounds == 0)
        {
            return interrupted ? "Refinement: no round ran." : "Refinement: no round ran, as no choice fits a window.";
        }

        string work = $"{Spelling.Count(summary.Rounds, "round")}, {Spelling.Count(summary.Circuits, "Q# circuit")}";
        if (summary.Backend is not null)
        {
            work += $" on {summary.Backend}";
        }

        string outcome = summary.Improvements == 0
            ? "improved nothing"
            : $"made {Spelling.Count(summary.Improvements, "improvement")}, to {reached}";
        return $"Refinement ({work}): {RefinerInWords(options.Refinement)} {outcome}.";
    }

    private static string RefinerInWords(RefinementOptions options) =>
        options switch
        {
            { Custom: { } own } => $"The {own.Name} refiner",
            { Refiner: Refiner.Qaoa } => "QAOA",
            { Refiner: var control } => $"The {Names<Refiner>.Of(control)} control",
        };
}
