using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>A solved DISPLIB problem as text, as JSON and as files.</summary>
public static class DisplibReport
{
    private const string ResultFile = "result.json";
    private const string Convergence = "convergence";

    /// <summary>
    /// What <c>solve</c> prints: the delays, how good the cost is, and what each stage reached. Or why there are none.
    /// </summary>
    public static string ToText(this DisplibResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Schedule is not { } schedule)
        {
            return result.Failure + "\n";
        }

        var page = new TextPage(options);
        DisplibPage.AddSolution(page, schedule);
        page.Paragraph(DisplibSummary.Verdict(result, schedule));
        page.Paragraph(DisplibSummary.Stages(result));
        return page.ToString();
    }

    /// <summary>The document that <c>solve --json</c> prints.</summary>
    public static string ToJson(this DisplibResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return DisplibJson.OfSolve(result).ToString();
    }

    /// <summary>Creates the folder and checks that <see cref="WriteTo"/> can use it. Call it before a long search.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static void PrepareFolder(string folder) => Open(folder);

    /// <summary>
    /// Writes the HTML report, the solution in DISPLIB's format, the result, the occupations and the figures, and returns their
    /// paths. Without a solution it writes nothing, and removes what an earlier solution left there.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static IReadOnlyList<string> WriteTo(this DisplibResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Schedule is not { } schedule)
        {
            new OutputFolder(folder) { Command = SolveReport.Command }.RemoveEarlierRuns([]);
            return [];
        }

        OutputFolder output = Open(folder);
        string[] data = DisplibPage.WriteData(output, schedule);
        string resultPath = output.Write(ResultFile, DisplibJson.OfSolve(result).WriteTo);

        var page = new IllustratedPage(output, DisplibSummary.Title(schedule.Problem));
        page.Html.Text(DisplibSummary.Verdict(result, schedule));
        DisplibPage.AddSolution(page, schedule);
        page.Html.Heading("Search").Text(DisplibSummary.Stages(result));
        page.Figure(Convergence, SolveFigures.Convergence(result));
        SolveReport.AddExampleCircuit(page.Html, result.Refinement);
        return page.Write([.. data, resultPath]);
    }

    private static OutputFolder Open(string folder) =>
        new(folder, [.. DisplibPage.FileNames, ResultFile, IllustratedPage.FileOf(Convergence)])
        {
            Command = SolveReport.Command,
        };
}
