using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// A line, a DISPLIB instance or a QUBO, behind one contract. Each thing that can be done with it takes options, and has a twin
/// that declares which of them it reads.
/// </summary>
public abstract class OptimizationProblem
{
    private protected OptimizationProblem() { }

    /// <summary>What the reader did that the user may not expect.</summary>
    public IReadOnlyList<string> Notes { get; private protected init; } = [];

    /// <summary>Whether the user's own function is to be maximised, so that its negative is searched.</summary>
    public virtual bool IsMaximized => false;

    /// <summary>The line, or null if the problem is none.</summary>
    public virtual Scenario? Line => null;

    /// <summary>The problem of a line.</summary>
    public static OptimizationProblem Of(Scenario scenario) => new LineProblem(scenario, []);

    /// <summary>The problem of minimising a QUBO.</summary>
    public static OptimizationProblem Of(Qubo qubo) => new PlainQubo(qubo);

    /// <summary>Reads a problem of any kind, which is told from the content.</summary>
    /// <exception cref="InputException">The file is not valid as what it seems to be.</exception>
    public static OptimizationProblem Read(InputFile file, QuboReadOptions options)
    {
        if (RailwayFile.IsJsonOfTrains(file))
        {
            return ReadRailway(file);
        }

        try
        {
            return ReadQubo(file, options);
        }
        catch (InputException) when (options.Format is null && TableImport.HasTrains(file))
        {
            return ReadRailway(file);
        }
    }

    /// <summary>Reads a scenario, a table of trains or a DISPLIB problem.</summary>
    /// <exception cref="InputException">The file is none of those, or is not valid.</exception>
    public static OptimizationProblem ReadRailway(InputFile file)
    {
        var railway = RailwayFile.Read(file);
        return railway.Displib is { } instance
            ? new DisplibInstance(instance)
            : new LineProblem(railway.Scenario!, railway.Notes);
    }

    /// <summary>Reads a QUBO in any format.</summary>
    /// <exception cref="InputException">The file is no valid QUBO.</exception>
    public static OptimizationProblem ReadQubo(InputFile file, QuboReadOptions options) =>
        new PlainQubo(QuboFile.Read(file, options));

    /// <summary>Searches for the best answer, or refines the options' scheme. If cancelled, it gives the best so far.</summary>
    /// <exception cref="InputException">The options do not fit the problem, or the Q# has an error.</exception>
    public abstract IResult Solve(SolveOptions options, IProgress<SearchProgress>? progress, CancellationToken cancellation);

    /// <summary>Declares the options that <see cref="Solve"/> reads.</summary>
    public abstract void DeclareReads(SolveOptions options, OptionUse use);

    /// <summary>Checks and costs a scheme of a line, or a solution of a DISPLIB problem.</summary>
    /// <exception cref="InputException">It does not fit the problem.</exception>
    public abstract IResult Simulate(InputFile scheme, Fluctuation fluctuation, CancellationToken cancellation);

    /// <summary>Declares the options that <see cref="Simulate"/> reads.</summary>
    public abstract void DeclareReads(Fluctuation fluctuation, OptionUse use);

    /// <summary>The problem, or a part of it, as a QUBO.</summary>
    /// <exception cref="InputException">The options do not fit the problem.</exception>
    public abstract Formulated Formulate(FormulateOptions options, CancellationToken cancellation);

    /// <summary>Declares the options that <see cref="Formulate"/> reads.</summary>
    public abstract void DeclareReads(FormulateOptions options, OptionUse use);
}
