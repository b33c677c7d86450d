namespace QuantumRail.Optimization;

/// <summary>A list of runs that can be made in any order and on any machine, and a way to summarise their rows.</summary>
internal interface IExperiment
{
    /// <summary>The list of the experiments.</summary>
    static IExperiment For(Experiment experiment) =>
        experiment switch
        {
            Experiment.Normal => new FluctuationExperiment(_ => [0]),
            Experiment.Dynamic => new FluctuationExperiment(options => [options.Fluctuation]),
            Experiment.Robustness => new FluctuationExperiment(_ => [0, 0.1, 0.2, 0.3, 0.4]),
            Experiment.Scale => new ScaleExperiment(),
            Experiment.Landscape => new LandscapeExperiment(),
            Experiment.Ablation => new AblationExperiment(),
            Experiment.Convergence => new ConvergenceExperiment(),
            Experiment.Penalties => new PenaltiesExperiment(),
            Experiment.Depth => new DepthExperiment(),
            Experiment.Formulations => new FormulationsExperiment(),
            Experiment.Backends => new BackendsExperiment(),
            Experiment.Paper => throw new ArgumentException("Ask for each of its parts.", nameof(experiment)),
        };

    /// <summary>The experiments that a study consists of.</summary>
    static Experiment[] Parts(Experiment experiment) =>
        experiment == Experiment.Paper
            ? [Experiment.Normal, Experiment.Dynamic, Experiment.Robustness, Experiment.Scale]
            : [experiment];

    /// <summary>The columns of the summary that are worth printing.</summary>
    string[] Headline { get; }

    /// <summary>Whether it is about the paper's QUBO, and so has no use for a line that the QUBO cannot express.</summary>
    bool StudiesPaperQubo => false;

    /// <summary>Whether it makes <see cref="StudyOptions.Runs"/> of each kind.</summary>
    bool Repeats => true;

    /// <summary>The runs, always in the same order. Settings that cannot work are refused here, before any run starts.</summary>
    IEnumerable<Func<Row[]>> Plan(Bench bench);

    /// <summary>The summary of the rows of all runs.</summary>
    IEnumerable<Row> Summarize(IReadOnlyList<Row> rows);

    /// <summary>Sentences that say what the summary shows, if its columns do not speak for themselves.</summary>
    IEnumerable<string> Findings(IReadOnlyList<Row> summary) => [];
}
