using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class SimulateCommand : ToolCommand
{
    private const int MostStationsShown = 6;

    private static readonly Flags<Fluctuation> Own = new()
    {
        {
            "--fluctuation",
            "R",
            "Multiply each running time by U(1 − R, 1 + R). [default: 0]",
            (o, v) => o with { Rate = v.Number() }
        },
        { "--draws", "N", "Draws of fluctuation to average. [default: 100]", (o, v) => o with { Draws = v.Integer() } },
        { "--seed", "N", "Fixes the draws. [default: 1]", (o, v) => o with { Seed = v.Seed() } },
    };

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
        Own.AddTo(this);
    }

    public static void Print(Terminal terminal, Scenario scenario, IReadOnlyList<TimetableRow> timetable, Cost cost)
    {
        terminal.Paragraph(SolveSummary.Title(scenario));
        foreach (Direction direction in scenario.Directions())
        {
            terminal.Table(RailTables.ByTrain(scenario, timetable, direction, scenario.Stations.Length <= MostStationsShown));
        }

        terminal.Table(RailTables.CostByPart(scenario, cost));
    }

    public override void Run(Call call)
    {
        Fluctuation fluctuation = Own.Read(call, new Fluctuation());
        Scenario scenario = call.Scenario();
        SimulationResult result = Simulator.Run(scenario, Scheme.Load(call["--scheme"]!.Input()), fluctuation, call.Cancellation);
        if (call.WantsJson)
        {
            call.Terminal.Json(ResultJson.Of(scenario, result));
            return;
        }

        Print(call.Terminal, scenario, result.Timetable, result.Cost);
        call.Terminal.Write(
            (
                result.Draws > 1
                    ? $"Costs are means over {Spelling.Count(result.Draws, "draw")}. The timetable is that of the first.\n"
                    : ""
            ) + $"The independent check finds {Spelling.Count(result.Conflicts, "conflict")}.\n"
        );
    }
}
