using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>Leaves the choice among some backends to the <see cref="Evaluator"/>.</summary>
/// <param name="choices">The first runs any circuit that fits in memory. The last is approximate, and the last resort.</param>
internal sealed partial class AutoBackend(params IBackend[] choices) : IBackend
{
    public string Name => "auto";

    public Capabilities Capabilities { get; } =
        choices[0].Capabilities with
        {
            Choices = choices,
            Reads = [.. choices.SelectMany(choice => choice.Capabilities.Reads)],
        };

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) =>
        Choose(circuit, cancellation).Run(circuit, cancellation);

    public double Work(Circuit circuit, CancellationToken cancellation) =>
        Choose(circuit, cancellation).Work(circuit, cancellation);

    public (double Value, double[] Gradient)? Gradient(Circuit circuit, double? eta, CancellationToken cancellation) =>
        Choose(circuit, cancellation).Gradient(circuit, eta, cancellation);

    public Complex[]? State(Circuit circuit, CancellationToken cancellation) => choices[0].State(circuit, cancellation);

    public IBackend Noisy(NoiseModel noise, int? shots, long seed) => choices[0].Noisy(noise, shots, seed);

    private IBackend Choose(Circuit circuit, CancellationToken cancellation) =>
        BackendChoice.Among(choices, circuit, Need.Report, cancellation);
}
