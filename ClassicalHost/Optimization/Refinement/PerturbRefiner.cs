using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The control without structure: flips each bit at random. The paper's own program refines this way.</summary>
internal sealed class PerturbRefiner(RefinementOptions options) : IRefiner
{
    public string Name => Names<Refiner>.Of(Refiner.Perturb);

    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var random = new SeededRandom(seed);
        var strings = new List<string>();
        while (strings.Count < options.Candidates)
        {
            strings.Add(Perturb(window, random));
        }

        return new Proposal(strings);
    }

    private string Perturb(Window window, SeededRandom random)
    {
        bool[] bits = BitString.Parse(window.Start, window.Qubo.Variables, "start");
        for (int variable = 0; variable < bits.Length; variable++)
        {
            bits[variable] ^= random.Chance(options.Flip);
        }

        return BitString.Of(bits);
    }
}
