using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The problem, the angles and the outcome of a QAOA run. The last two take more simulation.</summary>
internal sealed class QaoaFigures(QaoaResult result, CancellationToken cancellation)
{
    public Figure Matrix() => WeightsFigure.Of(result.Circuit.Qubo);

    public Figure Landscape() => AngleLandscapeFigure.Of(result, ExactBackend(), cancellation);

    public Figure Energies() => EnergiesFigure.Of(result, ExactBackend(), cancellation);

    /// <summary>
    /// A backend for many circuits without noise. One with a gradient of its own and no noise is made for that, and it may hold a
    /// problem that is too large for the default. Any other may be slow or may take shots, so the default stands in for it.
    /// </summary>
    private IBackend ExactBackend() =>
        result.Options.Backend is IGradientBackend own and not INoisyBackend ? own : Backends.Create();
}
