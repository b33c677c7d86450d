using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class QuboExportCommand : ToolCommand
{
    public QuboExportCommand()
        : base("export", "Print the paper's QUBO for one direction of a scenario.", "qubo export", "qubo export examples/two-trains.json --to json")
    {
        AddScenario();
        AddFlag("--direction", "NAME", "up, down. [default: up, unless no train runs up]");
        AddFlag("--to", "NAME", "json. The format. [default: json]");
    }

    public override void Run(Call call)
    {
        Spelling.Choose(call["--to"]?.Text ?? "json", ["json"], "--to");
        Scenario scenario = call.Scenario();
        Direction direction = call["--direction"]?.Choice<Direction>() ?? scenario.Trains.Min(train => train.Direction);
        call.Terminal.Write(new RailwayQubo(scenario, direction).Qubo.ToJson());
    }
}
