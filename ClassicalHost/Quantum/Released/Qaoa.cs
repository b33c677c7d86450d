namespace QuantumRail.Quantum;

public static partial class Qaoa
{
    /// <summary><see cref="Run"/> at the given angles, which are for the energy as the QUBO gives it.</summary>
    public static QaoaResult Evaluate(
        Qubo qubo,
        IReadOnlyList<double> gamma,
        IReadOnlyList<double> beta,
        QaoaOptions? options = null,
        CancellationToken cancellation = default
    ) => Run(qubo, AtAngles(options, gamma, beta), null, cancellation);

    /// <summary><see cref="Run"/> with the angles of a number of layers tuned.</summary>
    public static QaoaResult Tune(
        Qubo qubo,
        int layers,
        QaoaOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    ) => Run(qubo, Tuned(options, layers), progress, cancellation);

    internal static QaoaOptions AtAngles(QaoaOptions? options, IReadOnlyList<double> gamma, IReadOnlyList<double> beta) =>
        (options ?? new()) with { Angles = new Angles(gamma, beta), Layers = null };

    internal static QaoaOptions Tuned(QaoaOptions? options, int layers) =>
        (options ?? new()) with { Angles = null, Layers = Require.Option(layers, 0, Ansatz.MostLayers, nameof(layers)) };
}
