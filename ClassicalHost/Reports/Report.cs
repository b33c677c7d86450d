using System.Globalization;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>The result of any <see cref="OptimizationProblem"/> as text, as JSON and as files.</summary>
public static class Report
{
    private const int ProgressDecimals = 2;

    // Roughly what the files take: for each train on each section of a line, and for each operation of a DISPLIB problem.
    private static readonly TimeSpan TimeForLeg = TimeSpan.FromMilliseconds(0.1);
    private static readonly TimeSpan TimeForOperation = TimeSpan.FromMilliseconds(0.03);

    /// <summary>What the tool prints.</summary>
    public static string Text(IResult result, TextOptions? options = null) => FormsOf(result).Text(options);

    /// <summary>Writes the document that the tool prints with <c>--json</c>.</summary>
    public static void WriteJson(IResult result, TextWriter writer) => FormsOf(result).Json(writer);

    /// <summary>The one picture that says most of a result, as SVG: its schedule, or its likeliest strings. Else null.</summary>
    public static string? Svg(IResult result) => MainFigure(result) is { } figure ? SvgFigure.Draw(figure) : null;

    /// <summary>
    /// Writes the HTML report, the data and the figures that the result holds, and returns their paths. Any other file that the
    /// same kind of run wrote there is removed, unless it was changed since.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static IReadOnlyList<string> WriteFiles(IResult result, string folder) => FormsOf(result).Files?.Invoke(folder) ?? [];

    /// <summary>A note that names the results in a folder which are not among the files just written, or null.</summary>
    public static string? EarlierFilesNote(string folder, IEnumerable<string> written)
    {
        string[] earlier = [.. OutputFolder.Results(folder).Except(written.Select(path => Path.GetFileName(path)))];
        return earlier.Length == 0
            ? null
            : $"{folder} also holds files of an earlier run, or of your own, which are left alone: {string.Join(", ", earlier)}.";
    }

    /// <summary>Checks, before a long run of QAOA, that its files can be written.</summary>
    /// <inheritdoc cref="WriteFiles" path="/exception"/>
    public static void PrepareQaoa(OptimizationProblem problem, string folder) => OutputOf(problem).Qaoa(folder);

    /// <summary>The same before a search. Returns the options, less the time that the files will take of any limit.</summary>
    /// <inheritdoc cref="WriteFiles" path="/exception"/>
    public static SolveOptions PrepareSolve(OptimizationProblem problem, SolveOptions options, string folder)
    {
        (_, Action<string>? prepare, TimeSpan forFiles) = OutputOf(problem);
        prepare?.Invoke(folder);
        bool leavesEnough = options.TimeLimit - forFiles > forFiles + TimeSpan.FromSeconds(1);
        return leavesEnough ? options with { TimeLimit = options.TimeLimit - forFiles } : options;
    }

    /// <summary>A search's stage and its best value, with the user's own sign if the function is maximised.</summary>
    public static string Progress(SearchProgress progress, bool maximized)
    {
        string stage = progress.Stage switch
        {
            SearchStage.FrontStage => "Front stage",
            SearchStage.Refinement => "Refinement",
            SearchStage.Recursion => $"Recursive QAOA: {Spelling.Count(progress.RemainingVariables ?? 0, "variable")} left",
        };
        if (!double.IsFinite(progress.Best))
        {
            return stage;
        }

        // Adding 0.0 turns −0 into 0.
        double best = Math.Round(maximized ? -progress.Best : progress.Best, ProgressDecimals) + 0.0;
        return string.Create(CultureInfo.InvariantCulture, $"{stage}: best {best}");
    }

    /// <summary>The list of the kinds of problem.</summary>
    private static (Action<string> Qaoa, Action<string>? Solve, TimeSpan Time) OutputOf(OptimizationProblem problem) =>
        problem switch
        {
            LineProblem { Line: var line } =>
                (RailwayQaoaReport.PrepareFolder, SolveReport.PrepareFolder, line.Trains.Sum(train => train.Legs) * TimeForLeg),
            DisplibInstance { Problem.Operations: int operations } =>
                (DisplibQaoaReport.PrepareFolder, DisplibReport.PrepareFolder, operations * TimeForOperation),
            _ => (QaoaReport.PrepareFolder, null, TimeSpan.Zero),
        };

    /// <summary>The list of the kinds of result.</summary>
    private static Forms FormsOf(IResult result) =>
        result switch
        {
            SolveResult solved => new(solved.ToText, solved.WriteJson, solved.WriteTo),
            DisplibResult solved => new(solved.ToText, Printing(solved.ToJson), solved.WriteTo),
            QuboResult solved =>
                new(options => solved.ToText(options, solved.IsMaximized), Printing(() => solved.ToJson(solved.IsMaximized))),
            SimulationResult run => new(run.ToText, Printing(run.ToJson)),
            DisplibSchedule run => new(run.ToText, Printing(run.ToJson)),
            QaoaResult run => new(run.ToText, Printing(run.ToJson), folder => QaoaReport.Write(run, folder)),
            RailwayQaoaResult run =>
                new(run.ToText, Printing(run.ToJson), folder => RailwayQaoaReport.Write(run, run.Qaoa, folder)),
            DisplibQaoaResult run =>
                new(run.ToText, Printing(run.ToJson), folder => DisplibQaoaReport.Write(run, run.Qaoa, folder)),
            _ => throw new ArgumentException("It is no result of this library.", nameof(result)),
        };

    private static Figure? MainFigure(IResult? result) =>
        result switch
        {
            SolveResult solved => TrainDiagram.Of(solved.Scenario, solved.Timetable),
            SimulationResult run => TrainDiagram.Of(run.Scenario, run.Timetable),
            DisplibSchedule run => OccupationDiagram.Of(run),
            DisplibResult solved => MainFigure(solved.Schedule),
            QaoaResult run => LikeliestFigure.Of(run),
            RailwayQaoaResult run => MainFigure(run.Simulation),
            DisplibQaoaResult run => MainFigure(run.Schedule),
            _ => null,
        };

    private static Action<TextWriter> Printing(Func<string> json) => writer => writer.Write(json());

    private sealed record Forms(
        Func<TextOptions?, string> Text,
        Action<TextWriter> Json,
        Func<string, IReadOnlyList<string>>? Files = null
    );
}
