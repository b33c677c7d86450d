using System.Collections.Concurrent;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>One run of one algorithm. All algorithms share a run's seed, so they are compared on the same scenario and draws.</summary>
internal sealed record Trial(Objective Objective, Algorithm Algorithm, int Run, long Seed)
{
    public Row Row =>
        new()
        {
            ["objective"] = Names<Objective>.Of(Objective),
            ["algorithm"] = Names<Algorithm>.Of(Algorithm),
            ["run"] = Run,
            ["seed"] = Seed,
        };
}

/// <summary>What the experiments of one study share: its settings, and the way that algorithms are run and measured.</summary>
internal sealed class Bench(StudyOptions options, CancellationToken cancellation)
{
    public const int UsualEvaluations = 10_000;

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

    /// <summary>The classical twin of a quantum-inspired or hybrid algorithm.</summary>
    public static string? Twin(string algorithm) => algorithm.StartsWith('q') ? algorithm[1..].Split('-')[0] : null;

    public IEnumerable<Trial> Trials(int usualRuns) =>
        from objective in options.Objectives
        from algorithm in options.Algorithms
        from run in Enumerable.Range(1, options.Runs ?? usualRuns)
        select new Trial(objective, algorithm, run, options.Seed + run - 1);

    public SolveOptions Settings(Trial trial, int usualEvaluations = UsualEvaluations) =>
        new()
        {
            Objective = trial.Objective,
            Algorithm = trial.Algorithm,
            Seed = trial.Seed,
            Threads = 1,
            Fluctuation = trial.Objective == Objective.Robust ? options.Fluctuation : 0,
            Draws = options.Draws,
            FrontStage = new FrontStageOptions { Evaluations = options.Evaluations ?? usualEvaluations },
        };

    public SolveResult Solve(Scenario scenario, SolveOptions settings) => Scheduler.Solve(scenario, settings, null, cancellation);

    /// <summary>Solves the study's own scenario. The paper's first three experiments use the same schemes, so each is found once.</summary>
    public SolveResult Solve(Trial trial) =>
        solved.GetOrAdd(trial, _ => new(() => Solve(options.Scenario, Settings(trial)))).Value;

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
            ["energy"] = result.Energies.Count > 0 ? result.Energies.Sum(side => side.Energy) : default(Cell),
            ["evaluations"] = result.FrontStageEvaluations + result.Refinement.Evaluations,
            ["circuits"] = result.Refinement.Circuits,
            ["improvements"] = result.Refinement.Improvements,
            ["seconds"] = result.Seconds,
        };
    }
}
