using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The problem, the angles and the outcome of a QAOA run. The last two take more simulation.</summary>
internal sealed class QaoaFigures(QaoaResult result, CancellationToken cancellation)
{
    public Figure Matrix() => WeightsFigure.Of(result.Circuit.Qubo);

    public Figure Landscape() => AngleLandscapeFigure.Of(result, ExactBackend(), cancellation);

    /// <summary>Null if the backend gives only the mean energy.</summary>
    public Figure? Energies() => result.BestSample is null ? null : EnergiesFigure.Of(result, ExactBackend(), cancellation);

    /// <summary>
    /// A backend for many circuits without noise. One with a gradient or a mean of its own is made for that. Any other may be
    /// slow or take shots, so the default stands in.
    /// </summary>
    private IBackend ExactBackend() =>
        result.Options.Backend is IGradientBackend or IExpectationBackend ? result.Options.Backend : Backends.Create();
}
