using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The trains of one line.</summary>
internal sealed class LineProblem : OptimizationProblem
{
    public LineProblem(Scenario scenario, IReadOnlyList<string> notes)
    {
        Line = scenario;
        Notes = notes;
    }

    public override Scenario Line { get; }

    public override IResult Solve(SolveOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation) =>
        options.Scheme is { } file
            ? Scheduler.Refine(Line, Scheme.Parse(file.Text(), file.Name), options, progress, cancellation)
            : Scheduler.Solve(Line, options, progress, cancellation);

    public override void DeclareReads(SolveOptions options, OptionUse use)
    {
        bool isQubo = options.Objective == Objective.Qubo;
        bool fluctuates = Scheduler.RateOfFluctuation(options) > 0;
        options.DeclareForRailway(use, Algorithm.QsaQaoa, isQubo ? WindowKind.Moves : null);
        use.Read([nameof(options.Objective), nameof(options.Fluctuation), .. FormulateOptions.OfFormulation]);
        use.RefuseIf(!isQubo, "this needs `Objective = qubo`", FormulateOptions.OfFormulation);
        use.Stage(fluctuates ? "fluctuation" : "no fluctuation", fluctuates ? [nameof(options.Draws)] : []);
    }

    public override IResult Simulate(InputFile scheme, Fluctuation fluctuation, CancellationToken cancellation) =>
        Simulator.Run(Line, Scheme.Parse(scheme.Text(), scheme.Name), fluctuation, cancellation);

    public override void DeclareReads(Fluctuation fluctuation, OptionUse use)
    {
        use.Stage(fluctuation.Rate > 0 ? "fluctuation" : "no fluctuation", nameof(Scheme), nameof(fluctuation.Rate));
        use.ReadIf(fluctuation.Rate > 0, OptionUse.AllOf<Fluctuation>());
    }

    public override Formulated Formulate(FormulateOptions options, CancellationToken cancellation)
    {
        Direction direction = options.Direction ?? Line.Trains.Min(train => train.Direction);
        IFormulation formulation = Formulations.Create(options.Formulation, options.Settings);
        return new RailwayQaoa(Line, direction, formulation, cancellation).Formulated;
    }

    public override void DeclareReads(FormulateOptions options, OptionUse use)
    {
        use.Stage(Line.DirectionsShareTrack ? "one QUBO for both directions, which share track" : "one direction");
        use.Read(FormulateOptions.OfFormulation);
        use.ReadIf(!Line.DirectionsShareTrack, nameof(Direction));
        use.Refuse("this is for a DISPLIB problem", FormulateOptions.OfWindow);
        PlainQubo.RefuseReading(use);
    }
}
