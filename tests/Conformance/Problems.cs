namespace QuantumRail.Conformance;

/// <summary>The suite's circuits. Each new shape costs a compilation, so they share shapes where they can.</summary>
internal static class Problems
{
    /// <summary>Its amplitudes would take 256 TiB.</summary>
    private const int HugeVariables = 44;

    private const int MixerVariables = 8;
    private const int SmallVariables = 4;

    /// <summary>Groups of four, two and one, out of order and interleaved. Variable 2 is in none.</summary>
    private static readonly int[][] UnevenGroups = [[5, 0, 3, 7], [1, 6], [4]];

    public static Problem ForMixer(Mixer mixer) => ForMixer(mixer, Layout.AllToAll);

    public static Problem ForMixer(Mixer mixer, Layout layout)
    {
        var options = new CircuitOptions { Mixer = mixer, Layout = layout };
        if (mixer == Mixer.Warm)
        {
            options = options with { WarmStart = "10110001", WarmFlip = 0.2 };
        }

        int[][]? groups = mixer is Mixer.XyRing or Mixer.XyComplete or Mixer.XyGrover ? UnevenGroups : null;
        Qubo qubo = RandomQubo(MixerVariables, seed: (int)mixer, groups);
        return TwoLayers($"the {mixer} mixer in the {layout} layout", new Ansatz(qubo, options));
    }

    public static Problem XMixerOnGroups() =>
        TwoLayers("the X mixer on a QUBO with groups", new Ansatz(RandomQubo(MixerVariables, seed: 4, UnevenGroups)));

    public static Problem OddRings(int layers)
    {
        Qubo qubo = RandomQubo(MixerVariables, seed: 5, [[0, 1, 2, 3, 4], [5, 6, 7]]);
        var ansatz = new Ansatz(qubo, new CircuitOptions { Mixer = Mixer.XyRing });
        double[] gamma = [.. Enumerable.Repeat(0.7, layers)];
        double[] beta = [.. Enumerable.Repeat(0.9, layers)];
        return new Problem($"rings of five and three at depth {layers}", ansatz, gamma, beta);
    }

    public static Problem Small(int seed) => OneLayer($"small QUBO {seed}", new Ansatz(RandomQubo(SmallVariables, seed)));

    public static Problem SmallWithOwnKernels() =>
        WithOwnKernels("kernels with a mixer of their own", RandomQubo(SmallVariables, seed: 6), gamma: 0.4, beta: -0.6);

    /// <summary>E = 1 − 2z is Pauli Z. H, Rz(π/2) and Rx(π/2) take the Bloch vector from z to x, to y and back.</summary>
    public static Problem OneQubit() =>
        WithOwnKernels("one qubit", new Qubo(1, [new Term(0, 0, -2)], offset: 1), gamma: Math.PI / 4, beta: Math.PI / 2);

    public static Problem Huge() => OneLayer($"{HugeVariables} variables", new Ansatz(RandomQubo(HugeVariables, seed: 7)));

    private static Problem OneLayer(string name, Ansatz ansatz) => new(name, ansatz, [0.4], [-0.3]);

    /// <summary>At β = π/2 a cosine vanishes, which a simulator must not divide by.</summary>
    private static Problem TwoLayers(string name, Ansatz ansatz) => new(name, ansatz, [0.3, -0.8], [Math.PI / 2, -0.6]);

    private static Problem WithOwnKernels(string name, Qubo qubo, double gamma, double beta)
    {
        var ansatz = new Ansatz(qubo, new CircuitOptions { Kernels = Resources.HalfMixerKernels });
        return new Problem(name, ansatz, [gamma], [beta]) { MixerScale = 0.5 };
    }

    /// <summary>Every weight is drawn from −2 to 2, so no symmetry can hide a wrong order of bits.</summary>
    private static Qubo RandomQubo(int variables, int seed, int[][]? groups = null)
    {
        var random = new Random(seed);
        List<Term> terms = [];
        for (int i = 0; i < variables; i++)
        {
            for (int j = i; j < variables; j++)
            {
                terms.Add(new Term(i, j, 4 * random.NextDouble() - 2));
            }
        }

        return new Qubo(variables, terms, offset: 1.5, groups);
    }
}
