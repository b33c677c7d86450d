namespace QuantumRail.Optimization;

/// <summary>The control without structure: flips each bit at random. The paper's own program refines this way.</summary>
internal sealed class PerturbRefiner(RefinementOptions options) : IRefiner
{
    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var random = new SeededRandom(seed);
        return new Proposal([
            .. Enumerable
                .Range(0, options.Candidates)
                .Select(_ => string.Concat(window.Start.Select(bit => bit == '1' != random.Chance(options.Flip) ? '1' : '0'))),
        ]);
    }
}
