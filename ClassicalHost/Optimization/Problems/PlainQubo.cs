using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>A QUBO with no railway behind it.</summary>
internal sealed class PlainQubo : OptimizationProblem
{
    private const string NoRailway = "this is for a railway problem, and the file is a QUBO";

    private readonly Qubo qubo;

    public PlainQubo(Qubo qubo) => this.qubo = qubo;

    public PlainQubo(QuboFile file)
        : this(file.Qubo)
    {
        IsMaximized = file.Maximized;
        Notes = file.Notes;
    }

    public override bool IsMaximized { get; }

    private static string[] OfReading => [.. OptionUse.AllOf<QuboReadOptions>(), "Minimize"];

    public static void RefuseReading(OptionUse use) => use.Refuse("this is for a QUBO file, and not for a scenario", OfReading);

    public override IResult Solve(SolveOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation) =>
        QuboSolver.Solve(qubo, IsMaximized, options, progress, cancellation);

    public override void DeclareReads(SolveOptions options, OptionUse use)
    {
        use.Read(OfReading);
        options.DeclareReads(use, options.Algorithm ?? Algorithm.QsaQaoa, WindowKind.Moves);
    }

    public override IResult Simulate(InputFile scheme, Fluctuation fluctuation, CancellationToken cancellation) =>
        throw new InputException($"`Scheme`: {NoRailway}");

    public override void DeclareReads(Fluctuation fluctuation, OptionUse use) => use.Refuse(NoRailway, nameof(Scheme));

    public override Formulated Formulate(FormulateOptions options, CancellationToken cancellation) =>
        new(qubo, new QaoaOptions(), prepare: given => given, schedule: result => result);

    public override void DeclareReads(FormulateOptions options, OptionUse use)
    {
        use.Read(OfReading);
        use.Refuse(NoRailway, [nameof(Direction), .. FormulateOptions.OfFormulation, .. FormulateOptions.OfWindow]);
    }
}
