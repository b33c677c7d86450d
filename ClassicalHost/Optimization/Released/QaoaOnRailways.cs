using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

public sealed partial class RailwayQaoa
{
    /// <summary>As <see cref="Qaoa.Evaluate"/>. Without options, those that suit the formulation are used.</summary>
    public RailwayQaoaResult Evaluate(
        IReadOnlyList<double> gamma,
        IReadOnlyList<double> beta,
        QaoaOptions? options = null,
        CancellationToken cancellation = default
    ) => (RailwayQaoaResult)Formulated.RunQaoa(Qaoa.AtAngles(options ?? formulation.UsualQaoa, gamma, beta), null, cancellation);

    /// <summary>As <see cref="Qaoa.Tune"/>. Without options, those that suit the formulation are used.</summary>
    public RailwayQaoaResult Tune(
        int layers,
        QaoaOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    ) => (RailwayQaoaResult)Formulated.RunQaoa(Qaoa.Tuned(options ?? formulation.UsualQaoa, layers), progress, cancellation);
}

public sealed partial class DisplibWindow
{
    /// <summary>As <see cref="Qaoa.Evaluate"/>. Without options, those that suit the formulation are used.</summary>
    public DisplibQaoaResult Evaluate(
        IReadOnlyList<double> gamma,
        IReadOnlyList<double> beta,
        QaoaOptions? options = null,
        CancellationToken cancellation = default
    ) => (DisplibQaoaResult)Formulated.RunQaoa(Qaoa.AtAngles(options ?? PathsFormulation.Usual, gamma, beta), null, cancellation);

    /// <summary>As <see cref="Qaoa.Tune"/>. Without options, those that suit the formulation are used.</summary>
    public DisplibQaoaResult Tune(
        int layers,
        QaoaOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    ) => (DisplibQaoaResult)Formulated.RunQaoa(Qaoa.Tuned(options ?? PathsFormulation.Usual, layers), progress, cancellation);
}
