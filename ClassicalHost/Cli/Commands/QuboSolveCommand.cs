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
            "qubo solve examples/two-trains.qubo.json --algorithm ga",
            "qubo solve examples/two-trains.qubo.json --algorithm rqaoa"
        )
    {
        QuboFlags.AddInputTo(this);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        SearchOptions options = SearchFlags.Apply(call, new SearchOptions());
        if (options.Algorithm == Algorithm.Rqaoa)
        {
            ForbidWhatRqaoaIgnores(call, options);
        }

        QuboFile file = QuboFlags.Load(call);
        QuboResult result = QuboSolver.Solve(file.Qubo, options, SearchFlags.Progress(call, file.Maximized), call.Cancellation);
        string text = call.WantsJson ? result.ToJson(file.Maximized) : result.ToText(call.Terminal.TextOptions, file.Maximized);
        call.Terminal.Write(text);
    }

    private static void ForbidWhatRqaoaIgnores(Call call, SearchOptions options)
    {
        if (options.Backend is not LightConeBackend)
        {
            call.Forbid(["--backend"], "rqaoa takes its exact correlations from the lightcone backend");
        }

        if (options.Refinement.Layers != 1)
        {
            call.Forbid(["--layers"], "rqaoa uses one layer");
        }

        IEnumerable<string> ofRefinement = RefinementFlags.All.Select(flag => flag.Name);
        call.Forbid(ofRefinement.Except(["--layers", "--mixer", "--kernels"]), "rqaoa has no refinement");
        call.Forbid(FrontStageFlags.All.Select(flag => flag.Name), "rqaoa has no front stage");
    }
}
