using QuantumRail.Optimization;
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
            "Run a given scheme, or check a DISPLIB solution, and show its timetable and cost.",
            "simulate --scheme examples/case-study.scheme.json",
            "simulate examples/case-study.json --scheme examples/case-study.scheme.json --fluctuation 0.2 --draws 1000",
            "simulate examples/junction.displib.json --scheme examples/junction.solution.json"
        )
    {
        AddRailway();
        AddFlag("--scheme", "FILE", "A scheme, a DISPLIB solution, or the result file of solve.", required: true);
        AddFlags(FluctuationFlags);
    }

    public override void Run(Call call)
    {
        Fluctuation fluctuation = call.Apply(FluctuationFlags, Usual);
        OptimizationProblem problem = ProblemFlags.LoadRailway(call);
        call.CheckFlags(use => problem.DeclareReads(fluctuation, use));
        IResult result = problem.Simulate(call.Required("--scheme").File(), fluctuation, call.Cancellation);
        call.Note(call.WantsJson ? [] : result.Notes);
        call.Print(result, files: []);
    }
}
