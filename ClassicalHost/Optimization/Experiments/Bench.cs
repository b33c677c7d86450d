using System.Collections.Concurrent;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>What the experiments of one study share: its settings, and the way that algorithms are run and measured.</summary>
internal sealed class Bench(StudyOptions options, CancellationToken cancellation)
{
    /// <summary>The front stage's budget for each direction: the default 100 generations of 100 individuals.</summary>
    public const int UsualEvaluations = 10_000;

    /// <summary>The columns of <see cref="Measure"/> that a summary averages.</summary>
    public static readonly string[] Measures =
    [
        "cost",
        "aboveBound",
        "delay",
        "trackChanges",
        "platformOverflow",
        "evaluations",
        "improvements",
        "seconds",
    ];

    private readonly ConcurrentDictionary<Trial, Lazy<SolveResult>> solved = [];

    public StudyOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Every run of every algorithm under every objective.</summary>
    public IEnumerable<Trial> Trials(int usualRuns) =>
        from objective in options.Objectives
        from algorithm in options.Algorithms
        from run in Enumerable.Range(1, options.Runs ?? usualRuns)
        select new Trial(objective, algorithm, run, options.Seed + run - 1);

    /// <summary>1, 2, 4 and so on, and the most.</summary>
    public IEnumerable<int> LayersByDoubling() =>
        Enumerable.Range(1, options.Layers).Where(layers => int.IsPow2(layers) || layers == options.Layers);

    public SolveOptions Settings(Trial trial, int usualEvaluations = UsualEvaluations)
    {
        var settings = new SolveOptions
        {
            Objective = trial.Objective,
            Algorithm = trial.Algorithm,
            Seed = trial.Seed,
            Threads = 1,
            Fluctuation = 0,
            Draws = options.Draws,
            FrontStage = new FrontStageOptions { Evaluations = options.Evaluations ?? usualEvaluations },
        };
        if (trial.Objective == Objective.Robust)
        {
            return settings with { Fluctuation = options.Fluctuation };
        }

        return settings;
    }

    public SolveResult Solve(Scenario scenario, SolveOptions settings) => Scheduler.Solve(scenario, settings, null, cancellation);

    /// <summary>Solves the study's own scenario. Three of the paper's experiments share schemes, so each is found once.</summary>
    public SolveResult Solve(Trial trial)
    {
        var solution = new Lazy<SolveResult>(() => Solve(options.Scenario, Settings(trial)));
        return solved.GetOrAdd(trial, solution).Value;
    }

    /// <summary>The cost of a trial's scheme at a rate of fluctuation, and the work that went into it.</summary>
    public Row Measure(Trial trial, SolveResult result, double rate)
    {
        var draws = new Fluctuation
        {
            Rate = rate,
            Draws = options.Draws,
            Seed = trial.Seed,
        };
        SimulationResult run = Simulator.Run(result.Scenario, result.Scheme, draws, cancellation);
        return new Row(trial.Row)
        {
            ["rate"] = rate,
            ["cost"] = run.Cost.Total,
            ["aboveBound"] = Math.Max(0, run.Cost.Total - LowerBound.Of(result.Scenario, draws)),
            ["delay"] = run.Cost.Delay,
            ["trackChanges"] = run.Cost.TrackChanges,
            ["fluctuation"] = run.Cost.Fluctuation,
            ["platformOverflow"] = run.Cost.PlatformOverflow,
            ["conflicts"] = run.Conflicts,
            ["energy"] = TotalEnergy(result),
            ["evaluations"] = result.FrontStageEvaluations + result.Refinement.Evaluations,
            ["circuits"] = result.Refinement.Circuits,
            ["improvements"] = result.Refinement.Improvements,
            ["seconds"] = result.Seconds,
        };
    }

    /// <summary>The QUBO energy of both directions together, or null if the result has none.</summary>
    private static double? TotalEnergy(SolveResult result)
    {
        if (result.Energies.Count == 0)
        {
            return null;
        }

        return result.Energies.Sum(side => side.Energy);
    }
}
