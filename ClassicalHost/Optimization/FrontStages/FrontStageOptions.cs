namespace QuantumRail.Optimization;

/// <summary>The parameters of the six front stages. The defaults are those of the paper's Table 3.</summary>
public sealed record FrontStageOptions
{
    /// <summary>Your own front stage, in place of the algorithm's. A hybrid still refines what it finds.</summary>
    public IFrontStage? Custom { get; init; }

    /// <summary>Individuals or particles. The default is 100.</summary>
    public int Population
    {
        get;
        init => field = Require.Option(value, 2, 100_000);
    } = 100;

    /// <summary>If null, 100 generations of a population, or 1,000 temperatures of an annealer.</summary>
    public int? Iterations
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000_000);
    }

    /// <summary>
    /// If set, the budget for each direction, which makes all six comparable. If null, it is the iterations times the population,
    /// or for the annealers times the replicas, so GA, PSO and SA get as much as QGA, QPSO and QSA.
    /// </summary>
    public int? Evaluations
    {
        get;
        init => field = Require.Option(value, 1, int.MaxValue);
    }

    /// <summary>QGA: the angle of a rotation gate, in radians. The default is 0.1.</summary>
    public double LearningRate
    {
        get;
        init => field = Require.Option(value, 0, Math.PI / 2);
    } = 0.1;

    /// <summary>GA and QGA: the share of the population that is kept as the elite. The default is 0.05.</summary>
    public double EliteRatio
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.05;

    /// <summary>
    /// QGA: the chance in each generation that one of an individual's qubits has its amplitudes swapped. The default is 0.01.
    /// </summary>
    public double QuantumMutation
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.01;

    /// <summary>GA: the chance that a child has two parents. The default is 0.8.</summary>
    public double Crossover
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.8;

    /// <summary>GA: the chance that each gene mutates, capped at two mutations a child on average. The default is 0.1.</summary>
    public double Mutation
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.1;

    /// <summary>QPSO: the contraction–expansion coefficient at the start. The default is 0.5.</summary>
    public double InitialDisturbance
    {
        get;
        init => field = Require.Option(value, 0, 10);
    } = 0.5;

    /// <summary>QPSO: the contraction–expansion coefficient at the end. The default is 0.01.</summary>
    public double FinalDisturbance
    {
        get;
        init => field = Require.Option(value, 0, 10);
    } = 0.01;

    /// <summary>PSO and QPSO: the pull of a particle's own best, relative to <see cref="Social"/>. The default is 0.5.</summary>
    public double Cognitive
    {
        get;
        init => field = Require.Option(value, 1e-6, 10);
    } = 0.5;

    /// <summary>PSO and QPSO: the pull of the swarm's best, relative to <see cref="Cognitive"/>. The default is 0.5.</summary>
    public double Social
    {
        get;
        init => field = Require.Option(value, 1e-6, 10);
    } = 0.5;

    /// <summary>
    /// SA and QSA: the first temperature. If null, 100; but the default search and any with a time limit fit it to the
    /// problem.
    /// </summary>
    public double? Temperature
    {
        get;
        init => field = Require.Option(value, 1e-12, 1e12);
    }

    /// <summary>
    /// SA and QSA: the factor from one temperature to the next. If null, 0.99; but fitted as the temperature is.
    /// </summary>
    public double? Cooling
    {
        get;
        init => field = Require.Option(value, 1e-6, 1);
    }

    /// <summary>QSA: the superposed states, which are the slices of the path integral. The default is 5.</summary>
    public int Replicas
    {
        get;
        init => field = Require.Option(value, 2, 1000);
    } = 5;

    /// <summary>
    /// Whether the budget was fitted to the problem, as the default search does, so that the temperatures should be too.
    /// </summary>
    internal bool IsFitted { get; init; }
}
