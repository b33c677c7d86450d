using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The control without structure: flips bits at random, though a one-hot group stays one-hot. The paper's own program refines
/// this way.
/// </summary>
internal sealed class PerturbRefiner(RefinementOptions options) : IRefiner
{
    public string Name => Names<Refiner>.Of(Refiner.Perturb);

    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var random = new SeededRandom(seed);
        int[][] digits = new Partition(window.Qubo).Digits;
        int draws = Draws.Needed(options.Candidates);
        IEnumerable<string> drawn = Enumerable.Range(0, draws).Select(_ => Perturb(window, digits, random));
        return new Proposal(Draws.FirstNew(drawn, window, options.Candidates));
    }

    /// <summary>Moves a group's 1 to another member, or flips a free bit, whose first value sets nothing.</summary>
    private static void Change(int[] digit, bool[] bits, SeededRandom random)
    {
        int value = Math.Max(0, Array.FindIndex(digit, variable => variable != Basis.NoVariable && bits[variable]));
        int other = random.NextOther(digit.Length, value);
        foreach (int variable in digit.Where(variable => variable != Basis.NoVariable))
        {
            bits[variable] = variable == digit[other];
        }
    }

    private string Perturb(Window window, int[][] digits, SeededRandom random)
    {
        bool[] bits = BitString.Parse(window.Start, window.Qubo.Variables, "start");
        foreach (int[] digit in digits)
        {
            if (random.Chance(ChanceToChange(window, digit.Length)))
            {
                Change(digit, bits, random);
            }
        }

        return BitString.Of(bits);
    }

    /// <summary>As in the circuit's start: uniform under an XY mixer, and under the warm one any 0 may flip.</summary>
    private double ChanceToChange(Window window, int values) =>
        window.UsualMixer.KeepsGroups() ? 1 - 1.0 / values : 1 - Math.Pow(1 - options.Flip, values - 1);
}
