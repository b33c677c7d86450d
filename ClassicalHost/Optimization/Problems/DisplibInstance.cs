using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>A dispatching problem in DISPLIB's format.</summary>
internal sealed class DisplibInstance(DisplibProblem problem) : OptimizationProblem
{
    public DisplibProblem Problem => problem;

    public override IResult Solve(SolveOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation) =>
        options.Scheme is { } file
            ? DisplibScheduler.Refine(problem, SolutionIn(file), options, progress, cancellation)
            : DisplibScheduler.Solve(problem, options, progress, cancellation);

    public override void DeclareReads(SolveOptions options, OptionUse use)
    {
        string[] ofCost = [nameof(options.Objective), nameof(options.Fluctuation), nameof(options.Draws)];
        use.Refuse("this is not for a DISPLIB problem", [.. ofCost, .. FormulateOptions.OfFormulation]);
        options.DeclareForRailway(use, Algorithm.SaQaoa, WindowKind.Paths);
    }

    public override IResult Simulate(InputFile scheme, Fluctuation fluctuation, CancellationToken cancellation) =>
        DisplibSimulator.Run(problem, SolutionIn(scheme));

    public override void DeclareReads(Fluctuation fluctuation, OptionUse use)
    {
        use.Read(nameof(Scheme));
        use.Refuse("a DISPLIB solution has fixed times, so nothing fluctuates", OptionUse.AllOf<Fluctuation>());
    }

    public override Formulated Formulate(FormulateOptions options, CancellationToken cancellation)
    {
        if (options.Formulation is { } name && Formulations.Create(name).Name != "paths")
        {
            string quoted = Spelling.Quote(name);
            throw new InputException($"`Formulation`: {quoted} is not for DISPLIB problems, which only paths can express");
        }

        var window = new DisplibWindowOptions
        {
            Formulation = options.Settings,
            Trains = options.Trains,
            TrainCount = options.TrainCount,
            Solution = options.Scheme is { } file ? SolutionIn(file) : null,
        };
        return new DisplibWindow(problem, window, cancellation).Formulated;
    }

    public override void DeclareReads(FormulateOptions options, OptionUse use)
    {
        use.Stage("a window of trains", [.. FormulateOptions.OfFormulation, .. FormulateOptions.OfWindow]);
        use.Refuse("a DISPLIB problem has no directions. Choose trains with `Trains`", nameof(Direction));
        PlainQubo.RefuseReading(use);
    }

    private static DisplibSolution SolutionIn(InputFile file) => DisplibSolution.Parse(file.Text(), file.Name);
}
