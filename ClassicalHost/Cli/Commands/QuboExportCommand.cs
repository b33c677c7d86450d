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
        AddFlag("--direction", "NAME", $"{Choices.List<Direction>()}. [default: up, unless no train runs up]");
        QuboFlags.AddOutputTo(this);
    }

    public override void Run(Call call)
    {
        Scenario scenario = call.LoadScenario();
        Direction direction = call["--direction"]?.Choice<Direction>() ?? FirstDirection(scenario);
        QuboFlags.Print(call, new RailwayQubo(scenario, direction).Qubo);
    }

    private static Direction FirstDirection(Scenario scenario) =>
        scenario.Trains.Any(train => train.Direction == Direction.Up) ? Direction.Up : Direction.Down;
}
