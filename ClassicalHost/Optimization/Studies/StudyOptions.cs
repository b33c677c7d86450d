using System.Collections.Immutable;
using System.Text.Json.Nodes;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The settings of a study. Each experiment reads those that concern it.</summary>
public sealed record StudyOptions
{
    internal const int MostShards = 100_000;

    /// <summary>Rows hold numbers as doubles, which are exact for whole numbers up to about 9·10^15.</summary>
    private const double LargestSeed = 1e15;

    /// <summary>The scenario, or for the scale experiment the pattern to generate from. The default is the case study.</summary>
    public Scenario Scenario
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = Scenario.CaseStudy;

    /// <summary>Runs of each algorithm. If null, each experiment's own number.</summary>
    public int? Runs
    {
        get;
        init => field = Require.Option(value, 1, 10_000);
    }

    /// <summary>Run k, counted from 1, has the seed Seed + k − 1 under every algorithm. The default is 1.</summary>
    public long Seed
    {
        get;
        init => field = (long)Require.Option(value, -LargestSeed, LargestSeed);
    } = 1;

    /// <summary>The front stage's budget for each direction. If null, 10,000, or 200 for the ablation.</summary>
    public int? Evaluations
    {
        get;
        init => field = Require.Option(value, 1, int.MaxValue);
    }

    /// <summary>The algorithms to compare. The default is all nine.</summary>
    public ImmutableArray<Algorithm> Algorithms
    {
        get;
        init => field = SortedSet(value, nameof(Algorithms), Optimization.Algorithms.RequireSearch);
    } = [.. Optimization.Algorithms.OfPaper];

    /// <summary>
    /// The objectives to run them under. The default is the simulation, and the paper's QUBO if it can express the scenario.
    /// </summary>
    public ImmutableArray<Objective> Objectives
    {
        get => field.IsDefault ? UsualObjectives() : field;
        init => field = SortedSet(value, nameof(Objectives), Require.Defined);
    }

    /// <summary>The rate of the dynamic and scale experiments, and of the robust objective. The default is 0.2.</summary>
    public double Fluctuation
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.2;

    /// <summary>The draws on which each run's scheme is costed. The default is 20.</summary>
    public int Draws
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 20;

    /// <summary>Scale: the numbers of trains in each direction. The default is 2, 5, 10, 20, 35 and 50.</summary>
    public ImmutableArray<int> Sizes
    {
        get;
        init => field = SortedSet(value, nameof(Sizes), (size, name) => Require.Option(size, 1, 1000, name));
    } = [2, 5, 10, 20, 35, 50];

    /// <summary>Depth, formulations and backends: the most layers. The default is 8.</summary>
    public int Layers
    {
        get;
        init => field = Require.Option(value, 1, 100);
    } = 8;

    /// <summary>Depth: the scenario is cut down until its QUBO has at most this many qubits. The default is 16.</summary>
    public int Qubits
    {
        get;
        init => field = Require.Option(value, 2, 1000);
    } = 16;

    /// <summary>Depth: the rates of depolarising noise to try besides none. The default is 0.002 and 0.01.</summary>
    public ImmutableArray<double> Noise
    {
        get;
        init => field = SortedSet(value, nameof(Noise), (rate, name) => Require.Option(rate, 0, 1, name));
    } = [0.002, 0.01];

    /// <summary>
    /// Depth: the shots of each noisy circuit. Formulations: those that an evaluation of tuning counts as. The default is 1,000.
    /// </summary>
    public int Shots
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 1000;

    /// <summary>How many runs go at once. The rows do not depend on it. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <summary>Runs only part K of N, for a cluster. The default is 1 of 1.</summary>
    public (int K, int N) Shard
    {
        get;
        init
        {
            Require.Range(value.N, 1, MostShards, "`Shard` N");
            Require.Range(value.K, 1, value.N, "`Shard` K");
            field = value;
        }
    } = (1, 1);

    /// <summary>The settings that decide the rows: all but the threads and the shard.</summary>
    internal JsonObject ToJson() =>
        new()
        {
            ["runs"] = Runs,
            ["seed"] = Seed,
            ["evaluations"] = Evaluations,
            ["algorithms"] = JsonFile.List(Algorithms.Select(Names<Algorithm>.Of)),
            ["objectives"] = JsonFile.List(Objectives.Select(Names<Objective>.Of)),
            ["fluctuation"] = Fluctuation,
            ["draws"] = Draws,
            ["sizes"] = JsonFile.List(Sizes),
            ["layers"] = Layers,
            ["qubits"] = Qubits,
            ["noise"] = JsonFile.List(Noise),
            ["shots"] = Shots,
            ["scenario"] = ScenarioWriter.Write(Scenario),
        };

    private ImmutableArray<Objective> UsualObjectives() =>
        RailwayQubo.CanExpress(Scenario) ? [Objective.Qubo, Objective.Simulation] : [Objective.Simulation];

    /// <summary>Checks a list, and sorts it without repeats, so that the order of typing does not make another study.</summary>
    private static ImmutableArray<T> SortedSet<T>(ImmutableArray<T> values, string option, Func<T, string, T> check)
    {
        if (values.IsDefaultOrEmpty)
        {
            throw new InputException($"`{option}` needs at least one value");
        }

        return [.. values.Select(value => check(value, option)).Distinct().Order()];
    }
}
