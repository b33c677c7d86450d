using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>A sentence for each stage of a search, whether of a scenario or of a QUBO.</summary>
internal static class SearchSummary
{
    /// <summary>What each stage reached.</summary>
    /// <param name="options">The search.</param>
    /// <param name="parts">Its work on each independent part of the problem.</param>
    /// <param name="measure">A value of the objective in words, such as "cost 40".</param>
    /// <param name="given">What a given answer is called.</param>
    /// <param name="interrupted">Whether it was cancelled.</param>
    public static List<string> Stages(
        SearchOptions options,
        IReadOnlyList<PartResult> parts,
        Func<double, string> measure,
        string given,
        bool interrupted
    )
    {
        string before = measure(parts.Sum(part => part.FrontCost));
        string evaluations = Spelling.Count(parts.Sum(part => part.FrontEvaluations), "evaluation");
        string first = options.Algorithm is null
            ? $"{given}: {before}."
            : $"Front stage ({options.Stage.Name}): {before} after {evaluations}.";
        List<string> lines = [first];
        RefinementSummary refinement = PartResult.RefinementOf(parts);
        if (refinement.Refiner is not null)
        {
            lines.Add(Refinement(refinement, options, measure(parts.Sum(part => part.Best.Cost)), interrupted));
        }

        return [.. lines, .. refinement.Notes];
    }

    private static string Refinement(RefinementSummary summary, SearchOptions options, string reached, bool interrupted)
    {
        if (summary.Rounds == 0)
        {
            bool wasStopped = interrupted || summary.HasFailed;
            return wasStopped ? "Refinement: no round ran." : "Refinement: no round ran, as no choice fits a window.";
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
