using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The strings that a refiner offers for a window, and the circuits behind them.</summary>
/// <param name="Strings">The candidates.</param>
/// <param name="Circuits">How many circuits were run.</param>
/// <param name="Sampled">The circuit that the candidates were measured from.</param>
internal sealed record Proposal(IReadOnlyList<string> Strings, int Circuits = 0, Circuit? Sampled = null);

/// <summary>A source of candidates for a window.</summary>
internal interface IRefiner
{
    static IRefiner For(SearchOptions options, CancellationToken cancellation) =>
        options.Refinement.Refiner switch
        {
            Refiner.Perturb => new PerturbRefiner(options.Refinement),
            Refiner.Exhaustive => new ExhaustiveRefiner(options.Refinement),
            _ => new QaoaRefiner(
                options.Refinement,
                options.Backend ?? new StateVectorBackend { Threads = options.Threads },
                cancellation
            ),
        };

    Proposal Propose(Window window, long seed, CancellationToken cancellation);
}
