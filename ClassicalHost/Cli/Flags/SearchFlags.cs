using System.Globalization;
using QuantumRail.Optimization;

namespace QuantumRail.Cli;

/// <summary>The flags of every command that runs the nine algorithms.</summary>
internal static class SearchFlags
{
    private const int ProgressDecimals = 2;

    private static readonly Flag<SolveOptions>[] General =
    [
        new("--algorithm", "NAME",
            $"{Choices.List<Algorithm>()}. rqaoa is for `qubo solve` only. "
                + "[default: qsa-qaoa with its budget and temperatures fitted to the problem; for DISPLIB, sa-qaoa]",
            (options, word) => options with { Algorithm = word.Choice<Algorithm>() }),
        new("--time-limit", "S", "Search for this many seconds, in place of every other budget.",
            (options, word) => options with { TimeLimit = word.Seconds() }),
    ];

    public static void AddTo(ToolCommand command)
    {
        command.AddFlags(General);
        BackendFlags.AddTo(command);
        command.AddFlags(RefinementFlags.All);
        command.AddFlags(FrontStageFlags.All);
    }

    public static SolveOptions Options(Call call) =>
        call.Apply(General, new SolveOptions()) with
        {
            Seed = BackendFlags.Seed(call),
            Threads = BackendFlags.Threads(call),
            Backend = BackendFlags.Backend(call),
            FrontStage = call.Apply(FrontStageFlags.All, new FrontStageOptions()),
            Refinement = call.Apply(RefinementFlags.All, new RefinementOptions()),
        };

    /// <summary>Shows the stage and its best value, with the user's own sign if the function is maximised.</summary>
    public static IProgress<SearchProgress>? Progress(Call call, bool maximized) =>
        call.Terminal.Progress<SearchProgress>(progress => Describe(progress, maximized));

    private static string Describe(SearchProgress progress, bool maximized)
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
}
