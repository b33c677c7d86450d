using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>Lets an evaluator work from shots that were taken elsewhere.</summary>
internal sealed class SamplingBackend(Func<Circuit, CancellationToken, Distribution> measure) : IBackend
{
    public string Name => "a backend that takes shots";

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) => measure(circuit, cancellation);
}
