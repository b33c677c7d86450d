using QuantumRail.Optimization;

namespace QuantumRail.Cli;

/// <summary>The parameters of the genetic, swarm and annealing searches.</summary>
internal static class FrontStageFlags
{
    private static readonly FrontStageOptions Usual = new();

    public static IReadOnlyList<Flag<FrontStageOptions>> All { get; } =
    [
        new("--evaluations", "N", "The front stage's budget for each direction. [default: from the iterations]",
            (options, word) => options with { Evaluations = word.Integer() }),
        new("--iterations", "N", "Generations or temperatures. [default: 100 or 1000]",
            (options, word) => options with { Iterations = word.Integer() }),
        new("--population", "N", $"Individuals or particles. [default: {Usual.Population}]",
            (options, word) => options with { Population = word.Integer() }),
        new("--elite-ratio", "R", $"GA, QGA: the elite's share. [default: {Usual.EliteRatio}]",
            (options, word) => options with { EliteRatio = word.Number() }),
        new("--crossover", "P", $"GA: the chance of crossover. [default: {Usual.Crossover}]",
            (options, word) => options with { Crossover = word.Number() }),
        new("--mutation", "P", $"GA: the chance that a gene mutates. [default: {Usual.Mutation}]",
            (options, word) => options with { Mutation = word.Number() }),
        new("--learning-rate", "R", $"QGA: a rotation gate's angle. [default: {Usual.LearningRate}]",
            (options, word) => options with { LearningRate = word.Number() }),
        new("--quantum-mutation", "P", $"QGA: the chance of an X gate. [default: {Usual.QuantumMutation}]",
            (options, word) => options with { QuantumMutation = word.Number() }),
        new("--cognitive", "C", $"PSO, QPSO: the pull of a particle's best. [default: {Usual.Cognitive}]",
            (options, word) => options with { Cognitive = word.Number() }),
        new("--social", "C", $"PSO, QPSO: the pull of the swarm's best. [default: {Usual.Social}]",
            (options, word) => options with { Social = word.Number() }),
        new("--initial-disturbance", "A", $"QPSO: the first well width. [default: {Usual.InitialDisturbance}]",
            (options, word) => options with { InitialDisturbance = word.Number() }),
        new("--final-disturbance", "A", $"QPSO: the last well width. [default: {Usual.FinalDisturbance}]",
            (options, word) => options with { FinalDisturbance = word.Number() }),
        new("--temperature", "T", "SA, QSA: the first temperature. [default: 100, or fitted]",
            (options, word) => options with { Temperature = word.Number() }),
        new("--cooling", "F", "SA, QSA: the cooling factor. [default: 0.99, or fitted]",
            (options, word) => options with { Cooling = word.Number() }),
        new("--replicas", "N",
            "QSA: the superposed states. SA: the steps at each temperature. It multiplies the budget of both. "
                + $"[default: {Usual.Replicas}]",
            (options, word) => options with { Replicas = word.Integer() }),
    ];
}
