namespace QuantumRail.Quantum;

/// <summary>
/// A backend whose limit depends on the number of layers. Tuning asks it first, since it works up from one layer.
/// </summary>
internal interface IDepthLimitedBackend : IBackend
{
    /// <summary>Refuses circuits of this many layers if they are beyond the limit. Nothing is compiled.</summary>
    void RequireDepth(Ansatz ansatz, int layers);
}
