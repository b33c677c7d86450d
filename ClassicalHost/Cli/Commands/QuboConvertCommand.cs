using QuantumRail.Optimization;

namespace QuantumRail.Cli;

internal sealed class QuboConvertCommand : ToolCommand
{
    public QuboConvertCommand()
        : base("convert", "Print a QUBO file in another format.", "qubo convert examples/two-trains.qubo.json --to lp")
    {
        QuboFlags.AddInputTo(this);
        QuboFlags.AddOutputTo(this);
    }

    public override void Run(Call call)
    {
        OptimizationProblem problem = ProblemFlags.LoadQubo(call);
        QuboFlags.NoteSense(call, problem.IsMaximized);
        QuboFlags.Print(call, problem.Formulate(new FormulateOptions(), call.Cancellation).Qubo);
    }
}
