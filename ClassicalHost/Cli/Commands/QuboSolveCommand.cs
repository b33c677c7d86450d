using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class QuboSolveCommand : ToolCommand
{
    public QuboSolveCommand()
        : base(
            "solve",
            "Search any QUBO for its best string.",
            "qubo solve examples/two-trains.qubo.json",
            "qubo solve examples/two-trains.qubo.json --algorithm ga"
        )
    {
        QuboFlags.AddInputTo(this);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        SearchOptions options = SearchFlags.Apply(call, new SearchOptions());
        QuboFile file = QuboFlags.Load(call);
        QuboResult result = QuboSolver.Solve(file.Qubo, options, SearchFlags.Progress(call, file.Maximized), call.Cancellation);
        string text = call.WantsJson ? result.ToJson(file.Maximized) : result.ToText(call.Terminal.TextOptions, file.Maximized);
        call.Terminal.Write(text);
    }
}
