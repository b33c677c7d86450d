using QuantumRail.Optimization;

namespace QuantumRail.Cli;

internal sealed class QuboExportCommand : ToolCommand
{
    public QuboExportCommand()
        : base(
            "export",
            "Print a QUBO for one direction of a scenario, or for some trains of a DISPLIB problem.",
            "qubo export",
            "qubo export --formulation paths --direction down",
            "qubo export examples/two-trains.json --to qbsolv",
            "qubo export examples/junction.displib.json --trains 0,1,2"
        )
    {
        AddRailway();
        AddFlags(ProblemFlags.Formulating);
        QuboFlags.AddOutputTo(this);
    }

    public override void Run(Call call)
    {
        (Formulated formulated, Action<OptionUse> reads) = ProblemFlags.Formulate(call, ProblemFlags.LoadRailway(call));
        call.CheckFlags(reads);
        QuboFlags.Print(call, formulated.Qubo);
    }
}
