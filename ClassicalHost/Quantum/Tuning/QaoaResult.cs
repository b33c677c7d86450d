namespace QuantumRail.Quantum;

/// <summary>
/// What a QAOA circuit gives. If <see cref="Shots"/> is set, every figure but the optimum is an estimate from them. What the
/// backend cannot give is empty, null or NaN.
/// </summary>
public sealed class QaoaResult : IResult
{
    internal QaoaResult(Circuit circuit, IReadOnlyList<Outcome> top, IReadOnlyList<TuningStep> steps)
    {
        Circuit = circuit;
        Top = top;
        Steps = steps;
    }

    /// <summary>The circuit, with its angles.</summary>
    public Circuit Circuit { get; }

    /// <summary>The mean energy.</summary>
    public double Expectation { get; internal init; }

    /// <summary>The standard error of a mean from shots. Null without shots, or with only one.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The marginals and the correlations, if <see cref="QaoaOptions.Observables"/> asked for them.</summary>
    public Observables? Observables { get; internal init; }

    /// <summary>The figures of the valid strings, if <see cref="QaoaOptions.Postselect"/> asked for them.</summary>
    public Postselection? Postselected { get; internal init; }

    /// <summary>The figures that <see cref="QaoaOptions.MitigateReadout"/> asked for. Without them, a note says why.</summary>
    public Mitigation? Mitigated { get; internal init; }

    /// <summary>The mean of the lowest share of the energies, as set by <see cref="QaoaOptions.CvarAlpha"/>.</summary>
    public double Cvar { get; internal init; }

    /// <summary>The likeliest strings, likeliest first. Empty if the backend lists no strings.</summary>
    public IReadOnlyList<Outcome> Top { get; }

    /// <summary>The number of shots, or null if the figures do not rest on shots.</summary>
    public int? Shots { get; internal init; }

    /// <summary>Whether the mean energy is right to rounding error: it rests on no shots, noise or truncation.</summary>
    public bool IsExact { get; internal init; }

    /// <summary>How much of the state was kept, or null if the backend does not truncate.</summary>
    public Truncation? Truncation { get; internal init; }

    /// <summary>The lowest in energy of the shots, or of 1,000 samples of a state. Null if the backend cannot sample.</summary>
    public Outcome? BestSample => Readout.BestSample;

    /// <summary>
    /// The probability of a string that meets all of the QUBO's constraints. Without any, it is 1. With some, it is an estimate
    /// from 1,000 samples if the backend lists no strings, and NaN if it gives only the mean energy.
    /// </summary>
    public double ValidProbability => Readout.ValidProbability ?? double.NaN;

    /// <summary>The lowest energy of a valid string, by enumeration. Null if there are more than 2^30 to try, or none.</summary>
    public double? Optimum { get; internal init; }

    /// <summary>The probability of a valid string at the optimum, or null if that is not known.</summary>
    public double? OptimumProbability => Readout.OptimumProbability;

    /// <summary>
    /// The mean of (worst − E)/(worst − optimum), where worst is over valid strings and invalid ones count as 0. It is an
    /// estimate wherever <see cref="ValidProbability"/> is one, and null if it is not known.
    /// </summary>
    public double? ApproximationRatio => Readout.ApproximationRatio;

    /// <summary>
    /// The chance of the optimum under uniform sampling, or null if that is not known. Under an XY mixer the sampling is of
    /// one-hot strings, so under all but the warm mixer this is the chance before any layer.
    /// </summary>
    public double? UniformProbability { get; internal init; }

    /// <summary>How many evaluations the tuning made: 0 if the angles were given.</summary>
    public int Evaluations => Steps.Count;

    /// <summary>Whether the tuning was cancelled, so that these are only the best angles so far.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>The name of the backend that ran the circuits.</summary>
    public string Backend { get; internal init; } = "";

    /// <summary>What the user should know of how the figures came about, such as a change of backend.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Strings measured from the circuit, if <see cref="QaoaOptions.Samples"/> asked for some.</summary>
    internal IReadOnlyList<string> Samples { get; init; } = [];

    internal Readout Readout { get; init; } = new();

    internal QaoaOptions Options { get; init; } = new();

    internal Optimizer? Optimizer { get; init; }

    internal IReadOnlyList<TuningStep> Steps { get; }

    /// <summary>What a report draws, or null if that was not asked for.</summary>
    internal QaoaFigures? Figures { get; private set; }

    /// <summary>This result with <see cref="Figures"/>, which take more circuits.</summary>
    internal QaoaResult WithFigures(CancellationToken cancellation)
    {
        var copy = (QaoaResult)MemberwiseClone();
        copy.Figures = Figures ?? QaoaFigures.Of(this, cancellation);
        return copy;
    }
}
