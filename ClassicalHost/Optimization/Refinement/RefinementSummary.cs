using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>What a hybrid's refinement did. Without refinement every count is 0.</summary>
public sealed record RefinementSummary
{
    private const string FailureNote = "Refinement stopped at an error, so this is only the best answer up to then.";

    internal RefinementSummary() { }

    /// <summary>The windows that were tried.</summary>
    public int Rounds { get; internal init; }

    /// <summary>The circuits that were run, for tuning and for sampling. The controls run none.</summary>
    public long Circuits { get; internal init; }

    /// <summary>The rounds in which a candidate beat the best answer so far.</summary>
    public int Improvements { get; internal init; }

    /// <summary>The evaluations of the objective, to form windows and to judge candidates.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>What the user should know of how the circuits ran, such as a change of backend.</summary>
    public IReadOnlyList<string> Notes => [.. new[] { Note, HasFailed ? FailureNote : null }.OfType<string>()];

    internal string? Note { get; init; }

    /// <summary>Whether an error ended it, as when a backend's program dies.</summary>
    internal bool HasFailed { get; init; }

    /// <summary>The name of the refiner, or null if there was none.</summary>
    internal string? Refiner { get; init; }

    /// <summary>The name of the backend that ran the circuits, or null if none is known to have.</summary>
    internal string? Backend { get; init; }

    /// <summary>The first circuit that was sampled, as an example for reports.</summary>
    internal Circuit? Example { get; init; }

    /// <summary>The work of this refinement and of a later one.</summary>
    internal RefinementSummary Plus(RefinementSummary later) =>
        new()
        {
            Rounds = Rounds + later.Rounds,
            Circuits = Circuits + later.Circuits,
            Improvements = Improvements + later.Improvements,
            Evaluations = Evaluations + later.Evaluations,
            Note = later.Note ?? Note,
            HasFailed = HasFailed || later.HasFailed,
            Refiner = later.Refiner ?? Refiner,
            Backend = later.Backend ?? Backend,
            Example = Example ?? later.Example,
        };
}
