using QuantumRail.Optimization;

namespace QuantumRail.Cli;

/// <summary>The flags of the experiments, in the groups in which they read them.</summary>
internal static class StudyFlags
{
    private static readonly StudyOptions Usual = new();

    /// <summary>For the experiments that compare algorithms over repeated runs.</summary>
    public static IReadOnlyList<Flag<StudyOptions>> Comparing { get; } =
    [
        new("--runs", "N", "Runs of each algorithm. [default: 100; scale 10, ablation 50, convergence 30]",
            (options, word) => options with { Runs = word.Integer() }),
        new("--algorithm", "A,B,…", "The algorithms. [default: all nine]",
            (options, word) => options with { Algorithms = [.. word.List(name => name.Choice<Algorithm>())] }),
        new("--objective", "A,B,…", $"The objectives. [default: {string.Join(',', Usual.Objectives.Select(Choices.Name))}]",
            (options, word) => options with { Objectives = [.. word.List(name => name.Choice<Objective>())] }),
        new("--evaluations", "N", "The front stage's budget for each direction. [default: 10000; ablation 200]",
            (options, word) => options with { Evaluations = word.Integer() }),
        new("--fluctuation", "R", $"The rate for dynamic, scale and the robust objective. [default: {Usual.Fluctuation}]",
            (options, word) => options with { Fluctuation = word.Number() }),
        new("--draws", "N", $"Draws on which each run is costed. [default: {Usual.Draws}]",
            (options, word) => options with { Draws = word.Integer() }),
    ];

    /// <summary>For the experiments that compare algorithms on scenarios of growing size.</summary>
    public static IReadOnlyList<Flag<StudyOptions>> Scaling { get; } =
    [
        .. Comparing,
        new("--sizes", "A,B,…", $"Trains in each direction. [default: {string.Join(',', Usual.Sizes)}]",
            (options, word) => options with { Sizes = [.. word.List(size => size.Integer())] }),
    ];

    public static IReadOnlyList<Flag<StudyOptions>> Depth { get; } =
    [
        new("--layers", "P", $"The most layers. [default: {Usual.Layers}]",
            (options, word) => options with { Layers = word.Integer() }),
        new("--qubits", "N", $"Cut the scenario down to at most this many qubits. [default: {Usual.Qubits}]",
            (options, word) => options with { Qubits = word.Integer() }),
        new("--noise", "A,B,…", $"Rates of depolarising noise. [default: {string.Join(',', Usual.Noise)}]",
            (options, word) => options with { Noise = [.. word.List(rate => rate.Number())] }),
        new("--shots", "N", $"Shots of each noisy circuit. [default: {Usual.Shots}]",
            (options, word) => options with { Shots = word.Integer() }),
    ];

    public static Flag<StudyOptions> DoublingLayers { get; } =
        new("--layers", "P", $"The most layers. The powers of two below it are run too. [default: {Usual.Layers}]",
            (options, word) => options with { Layers = word.Integer() });

    public static IReadOnlyList<Flag<StudyOptions>> Formulations { get; } =
    [
        DoublingLayers,
        new("--runs", "N", "Runs of annealing at each length. [default: 200]",
            (options, word) => options with { Runs = word.Integer() }),
        new("--shots", "N", $"Shots that each evaluation of tuning counts as. [default: {Usual.Shots}]",
            (options, word) => options with { Shots = word.Integer() }),
    ];

    /// <summary>For every experiment.</summary>
    public static IReadOnlyList<Flag<StudyOptions>> Common { get; } =
    [
        new("--seed", "N", $"The seed of the first run. [default: {Usual.Seed}]",
            (options, word) => options with { Seed = word.Seed() }),
        new("--threads", "N", "Runs at once. [default: one for each core]",
            (options, word) => options with { Threads = word.Integer() }),
        new("--shard", "K/N", "Run only part K of N, to be joined by `experiment merge`.",
            (options, word) => options with { Shard = Shard(word) }),
    ];

    private static (int K, int N) Shard(Word word)
    {
        if (word.Split('/') is not [Word k, Word n])
        {
            throw word.IsNot("K/N, such as 2/8");
        }

        return (k.Integer(), n.Integer());
    }
}
