using QuantumRail.Optimization;

namespace QuantumRail.Cli;

internal sealed class QuboSolveCommand : ToolCommand
{
    public QuboSolveCommand()
        : base(
            "solve",
            "Search any QUBO for its best string.",
            "qubo solve examples/two-trains.qubo.json",
            "qubo solve examples/two-trains.qubo.json --algorithm ga",
            "qubo solve examples/two-trains.qubo.json --algorithm rqaoa"
        )
    {
        QuboFlags.AddInputTo(this);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        SolveOptions options = SearchFlags.Options(call);
        OptimizationProblem problem = ProblemFlags.LoadQubo(call);
        call.CheckFlags(use => problem.DeclareReads(options, use));
        IResult Solve() => problem.Solve(options, SearchFlags.Progress(call, problem.IsMaximized), call.Cancellation);
        call.RunAndReport(Solve, folder: null);
    }
}
