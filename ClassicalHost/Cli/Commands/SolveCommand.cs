using System.Diagnostics;
using System.Globalization;
using QuantumRail.Optimization;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class SolveCommand : ToolCommand
{
    private static readonly SolveOptions Usual = new();

    private static readonly Flag<SolveOptions>[] CostFlags =
    [
        new("--objective", "NAME", $"{Choices.List<Objective>()}. What to minimise. [default: {Choices.Name(Usual.Objective)}]",
            (options, word) => options with { Objective = word.Choice<Objective>() }),
        new("--fluctuation", "R", "Cost the result with running times varying by ±R. [default: 0, or 0.2 if robust]",
            (options, word) => options with { Fluctuation = word.Number() }),
        new("--draws", "N", "Draws of fluctuation to cost it on. [default: up to 1000]",
            (options, word) => options with { Draws = word.Integer() }),
    ];

    public SolveCommand()
        : base(
            "solve",
            "Find the order and the tracks of the trains of a scenario, or of a DISPLIB problem.",
            "solve",
            "solve --algorithm qga-qaoa --objective qubo --seed 7",
            "solve --algorithm qga-qaoa --objective qubo --formulation paths",
            "solve examples/junction.displib.json"
        )
    {
        AddRailway();
        AddFlag("--out", "DIR", $"Where to write the results. [default: {UsualFolder}]");
        AddFlag("--scheme", "FILE", "Skip the front stage, and refine this scheme or DISPLIB solution.");
        AddFlags(CostFlags);
        AddFlags(ProblemFlags.Formulation);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        string folder = call["--out"]?.Path() ?? UsualFolder;
        OptimizationProblem problem = ProblemFlags.LoadRailway(call);
        SolveOptions options = call.Apply(CostFlags, SearchFlags.Options(call)) with { Scheme = call["--scheme"]?.File() };
        FormulateOptions formulating = call.Apply(ProblemFlags.Formulation, new FormulateOptions());
        call.CheckFlags(use => problem.DeclareReads(options, use));
        if (options.Objective == Objective.Qubo)
        {
            options = options with { Formulation = Formulations.Create(formulating.Formulation, formulating.Settings) };
        }

        // A scheme that does not fit is refused before any folder is made for the results.
        if (options.Scheme is { } scheme)
        {
            call.Note(problem.Simulate(scheme, new(), call.Cancellation).Notes);
        }

        options = Report.PrepareSolve(problem, options, folder);
        var clock = Stopwatch.StartNew();
        IResult Solve() => problem.Solve(options, SearchFlags.Progress(call, problem.IsMaximized), call.Cancellation);
        string Took() => string.Create(CultureInfo.InvariantCulture, $"Took {clock.Elapsed.TotalSeconds:0.#} s. ");
        call.RunAndReport(Solve, folder, Took);
    }
}
