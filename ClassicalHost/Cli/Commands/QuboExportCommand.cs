using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class QuboExportCommand : ToolCommand
{
    public QuboExportCommand()
        : base(
            "export",
            "Print the paper's QUBO for one direction of a scenario.",
            "qubo export",
            "qubo export examples/two-trains.json --to qbsolv"
        )
    {
        AddScenario();
        AddFlag("--direction", "NAME", "up, down. [default: up, unless no train runs up]");
        QuboFlags.AddOutput(this);
    }

    public override void Run(Call call)
    {
        Scenario scenario = call.Scenario();
        Direction direction = call["--direction"]?.Choice<Direction>() ?? scenario.Directions()[0];
        QuboFlags.Print(call, new RailwayQubo(scenario, direction).Qubo);
    }
}
