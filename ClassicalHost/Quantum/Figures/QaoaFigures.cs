namespace QuantumRail.Quantum;

/// <summary>The data of one figure, or why there are none. If both are null, the run has no such figure.</summary>
internal sealed record FigureData<T>(T? Data, string? Refusal = null)
    where T : class;

/// <summary>All that the report of a QAOA run draws, beyond the run itself.</summary>
internal sealed record QaoaFigures(
    FigureData<EnergyHistogram> Energies,
    FigureData<Landscape> Landscape,
    FigureData<List<Superposition>> ByLayer
)
{
    public static QaoaFigures Of(QaoaResult result, CancellationToken cancellation)
    {
        // A backend that is slow, or takes shots, has the default stand in for it.
        IBackend? own = result.Options.Backend;
        IBackend exact = own is { Capabilities.SuitsSweeps: true } ? own : Backends.Create();
        return new QaoaFigures(
            Try(() => result.BestSample is null ? null : EnergyHistogram.Of(result, exact, cancellation)),
            Try(() => result.Circuit.Ansatz.IsQaoa ? Quantum.Landscape.Of(result, exact, cancellation) : null),
            Try(() => result.Options.FiguresByLayer ? Superposition.ByLayer(result, cancellation) : null)
        );
    }

    /// <summary>A backend may refuse the further circuits, for it need not give probabilities.</summary>
    public static FigureData<T> Try<T>(Func<T?> find)
        where T : class
    {
        try
        {
            return new FigureData<T>(find());
        }
        catch (InputException refusal)
        {
            return new FigureData<T>(null, refusal.Message);
        }
    }
}
