namespace QuantumRail.Quantum;

/// <summary>A backend that trades accuracy for time. The hundreds of runs of a search can do with less than its result.</summary>
internal interface ITruncatingBackend : IExpectationBackend
{
    int Bond { get; }

    /// <summary>A backend like this one, at a bond that makes many runs of an ansatz affordable.</summary>
    ITruncatingBackend ForTuning(Ansatz ansatz);
}
