namespace QuantumRail.Optimization;

/// <summary>How <see cref="Scheduler"/> searches for a scheme.</summary>
public sealed record SolveOptions : SearchOptions
{
    /// <summary>What to minimise. The default is the simulated cost.</summary>
    public Objective Objective
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The QUBO that <see cref="Objective.Qubo"/> minimises. If null, the paper's.</summary>
    public IFormulation? Formulation { get; init; }

    /// <summary>
    /// The rate of fluctuation, from 0 to 1, at which the result is costed, and for which the robust objective plans. If null, it
    /// is the paper's 0.2 for the robust objective and 0 for the others.
    /// </summary>
    public double? Fluctuation
    {
        get;
        init => field = Require.Option(value, 0, 1);
    }

    /// <summary>The draws over which the result is costed. If null, 1,000, or fewer for a large scenario.</summary>
    public int? Draws
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    }

    /// <summary>For <see cref="OptimizationProblem.Solve"/>: a scheme or a solution to refine, with no front stage.</summary>
    public InputFile? Scheme { get; init; }

    /// <inheritdoc cref="SearchOptions.DeclareReads"/>
    internal void DeclareForRailway(OptionUse use, Algorithm algorithm, WindowKind? onlyKind)
    {
        use.Read(nameof(Scheme));
        DeclareReads(use, Scheme is null ? Algorithms.RequireSearch(Algorithm ?? algorithm, nameof(Algorithm)) : null, onlyKind);
    }
}
