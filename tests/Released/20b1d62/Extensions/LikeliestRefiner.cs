using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace Extensions;

/// <summary>Tunes two layers on the mean energy, and offers the likeliest strings in place of samples.</summary>
public sealed class LikeliestRefiner(IBackend backend) : IRefiner
{
    private const int Layers = 2;

    /// <inheritdoc/>
    public string Name => "likeliest";

    /// <inheritdoc/>
    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var options = new QaoaOptions { Backend = backend, Start = AngleStart.Ramp, MaxEvaluations = 30, Top = 4, Seed = seed };
        QaoaResult result = Qaoa.Tune(window.Qubo, Layers, options, null, cancellation);
        return new Proposal(result.Top.Select(outcome => outcome.Bits)) { Circuits = result.Evaluations + 1 };
    }
}
