using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The parameters of a hybrid's refinement.</summary>
internal static class RefinementFlags
{
    private static readonly RefinementOptions Usual = new();

    public static IReadOnlyList<Flag<RefinementOptions>> All { get; } =
    [
        new("--refiner", "NAME",
            $"{Choices.List<Refiner>()}. The last two are controls. [default: {Choices.Name(Usual.Refiner)}]",
            (options, word) => options with { Refiner = word.Choice<Refiner>() }),
        new("--kernels", "DIR", "Your own copy of the QuantumKernels folder.",
            (options, word) => options with { Kernels = Kernels.Load(word.Path()) }),
        new("--mixer", "NAME",
            $"{Choices.List<Mixer>()}. Refinement's mixer. [default: warm; for windows of paths, xy-complete]",
            (options, word) => options with { Mixer = word.Choice<Mixer>() }),
        new("--window", "N", $"The most qubits in a window. [default: {Usual.Window}]",
            (options, word) => options with { Window = word.Integer() }),
        new("--window-kind", "NAME",
            $"{Choices.List<WindowKind>()}. What a qubit stands for, except in a QUBO. [default: moves; with --scheme, mixed]",
            (options, word) => options with { WindowKind = word.Choice<WindowKind>() }),
        new("--layers", "P", $"QAOA layers. [default: {Usual.Layers}]",
            (options, word) => options with { Layers = word.Integer() }),
        new("--rounds", "N", $"The most rounds of refinement. [default: {Usual.Rounds}; with --scheme, 10000]",
            (options, word) => options with { Rounds = word.Integer() }),
        new("--candidates", "N", $"Candidates in a round. [default: {Usual.Candidates}]",
            (options, word) => options with { Candidates = word.Integer() }),
        new("--patience", "N",
            $"Rounds without gain before stopping. [default: {Usual.Patience}; with --scheme, 650 or more]",
            (options, word) => options with { Patience = word.Integer() }),
        new("--flip", "P", $"The warm start's chance to flip a bit. [default: {Usual.Flip}]",
            (options, word) => options with { Flip = word.Number() }),
        new("--tuning-evaluations", "N", $"Circuits for tuning in a round. [default: {Usual.TuningEvaluations}]",
            (options, word) => options with { TuningEvaluations = word.Integer() }),
    ];
}
