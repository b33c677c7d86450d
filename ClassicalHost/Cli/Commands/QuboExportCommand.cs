using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class QuboExportCommand : ToolCommand
{
    public QuboExportCommand()
        : base(
            "export",
            "Print a QUBO for one direction of a scenario.",
            "qubo export",
            "qubo export --formulation paths --direction down",
            "qubo export examples/two-trains.json --to qbsolv"
        )
    {
        AddScenario();
        FormulationFlags.AddTo(this);
        FormulationFlags.AddDirectionTo(this);
        QuboFlags.AddOutputTo(this);
    }

    public override void Run(Call call)
    {
        IFormulation formulation = FormulationFlags.Formulation(call);
        Scenario scenario = call.LoadScenario();
        Direction direction = FormulationFlags.Direction(call, scenario);
        QuboFlags.Print(call, formulation.Formulate(scenario, direction, call.Cancellation).Qubo);
    }
}
