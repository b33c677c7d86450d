using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class SimulateCommand : ToolCommand
{
    private static readonly Fluctuation Usual = new();

    private static readonly Flag<Fluctuation>[] FluctuationFlags =
    [
        new("--fluctuation", "R", $"Multiply each running time by U(1 − R, 1 + R). [default: {Usual.Rate}]",
            (options, word) => options with { Rate = word.Number() }),
        new("--draws", "N", $"Draws of fluctuation to average. [default: {Usual.Draws}]",
            (options, word) => options with { Draws = word.Integer() }),
        new("--seed", "N", $"Fixes the draws. [default: {Usual.Seed}]",
            (options, word) => options with { Seed = word.Seed() }),
    ];

    public SimulateCommand()
        : base(
            "simulate",
            "Run a given scheme, and show its timetable and cost.",
            "simulate --scheme examples/case-study.scheme.json",
            "simulate examples/case-study.json --scheme examples/case-study.scheme.json --fluctuation 0.2 --draws 1000"
        )
    {
        AddScenario();
        AddFlag("--scheme", "FILE", "A scheme file, or the result file of solve.", required: true);
        AddFlags(FluctuationFlags);
    }

    public override void Run(Call call)
    {
        Fluctuation fluctuation = call.Apply(FluctuationFlags, Usual);
        Scenario scenario = call.LoadScenario();
        Scheme scheme = Scheme.Load(call.Required("--scheme").InputPath());
        SimulationResult result = Simulator.Run(scenario, scheme, fluctuation, call.Cancellation);
        call.Terminal.Write(call.WantsJson ? result.ToJson() : result.ToText(call.Terminal.TextOptions));
    }
}
