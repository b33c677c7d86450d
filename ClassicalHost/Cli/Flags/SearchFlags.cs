using QuantumRail.Optimization;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

/// <summary>The flags of every command that runs the nine algorithms.</summary>
internal static class SearchFlags
{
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

    public static IProgress<SearchProgress>? Progress(Call call, bool maximized) =>
        call.Terminal.Progress<SearchProgress>(progress => Report.Progress(progress, maximized));
}
