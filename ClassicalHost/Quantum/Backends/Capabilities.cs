namespace QuantumRail.Quantum;

/// <summary>What can be asked of a circuit.</summary>
[Flags]
public enum Quantities
{
    /// <summary>The mean energy, which every backend gives.</summary>
    Mean = 0,

    /// <summary>Measured strings.</summary>
    Samples = 1,

    /// <summary>Every string that can occur, with its probability or its frequency. CVaR needs them.</summary>
    Probabilities = 2,

    /// <summary>The gradient of the mean energy.</summary>
    Gradient = 4,

    /// <summary>The gradient of the Gibbs objective.</summary>
    GibbsGradient = 8,

    /// <summary>The marginals and the correlations. They come free with the probabilities.</summary>
    Observables = 16,

    /// <summary>The amplitudes.</summary>
    State = 32,
}

/// <summary>What a backend can do, as data. The defaults are those of one that only runs circuits.</summary>
public sealed record Capabilities
{
    /// <summary>What follows from a list of the strings.</summary>
    internal const Quantities OfList = Quantities.Samples | Quantities.Probabilities | Quantities.Observables;

    /// <summary>What it gives. The default is samples, probabilities and observables.</summary>
    public Quantities Gives { get; init; } = OfList;

    /// <summary>Whether <see cref="IBackend.Noisy"/> works.</summary>
    public bool TakesNoise { get; init; }

    /// <summary>Whether it stores every amplitude, so that each further qubit doubles its work.</summary>
    public bool HoldsWholeState { get; init; }

    /// <summary>Whether it takes no shots, and is quick enough for the thousand runs of a figure.</summary>
    public bool SuitsSweeps { get; init; }

    /// <summary>For a backend that truncates the state: the most Schmidt values that it keeps.</summary>
    public int? Bond { get; init; }

    /// <summary>For a backend that only hands circuits on: those that the <see cref="Evaluator"/> chooses from.</summary>
    internal IReadOnlyList<IBackend> Choices { get; init; } = [];

    /// <summary>The <see cref="BackendOptions"/> that it reads.</summary>
    internal IReadOnlyList<string> Reads { get; init; } = [nameof(BackendOptions.Threads)];

    internal bool Has(Quantities wanted) => Gives.HasFlag(wanted);
}
