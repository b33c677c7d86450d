using QuantumRail.Optimization;
using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class SolveCommand : ToolCommand
{
    public const string UsualFolder = "quantumrail-out";

    private static readonly Flags<SolveOptions> Own = new()
    {
        { "--objective", "What to minimise. [default: simulation]", (SolveOptions o, Objective v) => o with { Objective = v } },
        {
            "--fluctuation",
            "R",
            "Cost the result with running times varying by ±R. [default: 0, or 0.2 if robust]",
            (o, v) => o with { Fluctuation = v.Number() }
        },
        { "--draws", "N", "Draws of fluctuation to cost it on. [default: up to 1000]", (o, v) => o with { Draws = v.Integer() } },
    };

    public SolveCommand()
        : base(
            "solve",
            "Find the order and the tracks of a scenario's trains.",
            "solve",
            "solve --algorithm qga-qaoa --objective qubo --seed 7"
        )
    {
        AddScenario();
        AddFlag("--out", "DIR", $"Where to write the results. [default: {UsualFolder}]");
        AddFlag("--scheme", "FILE", "Skip the front stage, and refine this scheme.");
        Own.AddTo(this);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        SolveOptions options = Own.Read(call, SearchFlags.Read(call, new SolveOptions()));
        Scenario scenario = call.Scenario();
        Scheme? start = call["--scheme"] is { } path ? Scheme.Load(path.Input()) : null;
        if (start is not null)
        {
            call.Forbid("no front stage runs when --scheme is given", SearchFlags.FrontStage.Append("--algorithm"));
            start.Check(scenario);
        }

        // A time limit is for the whole command, and drawing a large timetable takes a while.
        TimeSpan forWriting = scenario.Trains.Sum(train => train.Legs) * TimeSpan.FromMilliseconds(0.1);
        options =
            options.TimeLimit is { } limit && limit > 2 * forWriting + TimeSpan.FromSeconds(1)
                ? options with
                {
                    TimeLimit = limit - forWriting,
                }
                : options;
        string folder = SolveReport.Open(call["--out"]?.Path() ?? UsualFolder).Folder;
        SolveResult result = start is null
            ? Scheduler.Solve(scenario, options, SearchFlags.Progress(call), call.Cancellation)
            : Scheduler.Refine(scenario, start, options, SearchFlags.Progress(call), call.Cancellation);
        IReadOnlyList<string> files = result.WriteTo(folder);
        if (call.WantsJson)
        {
            call.Terminal.Write(result.ToJson());
            return;
        }

        SimulateCommand.Print(call.Terminal, scenario, result.Timetable, result.Cost);
        call.Terminal.Paragraph(SolveSummary.Verdict(result));
        call.Terminal.Paragraph(SolveSummary.Stages(result));
        call.Terminal.Write($"Took {result.Seconds.Rounded(1)} s. {Terminal.Wrote(files)}");
    }
}
