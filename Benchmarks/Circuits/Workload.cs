using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>One state and its expectation, for a dense random QUBO whose variables stand in one-hot groups of four.</summary>
internal sealed class Workload
{
    private const int GroupSize = 4;

    /// <summary>Two simulators that agree differ by rounding alone, which is far less than this.</summary>
    private const double Tolerance = 1e-9;

    private readonly Ansatz ansatz;

    public Workload(int qubits, int layers, Mixer mixer = Mixer.X)
    {
        IEnumerable<int[]> groups = Enumerable.Range(0, qubits).Chunk(GroupSize);
        var qubo = new Qubo(qubits, RandomTerms(qubits), 0, groups);
        ansatz = new Ansatz(qubo, new CircuitOptions { Mixer = mixer });
        Circuit ramp = ansatz.BindRamp(layers);
        Gamma = [.. ramp.Gamma];
        Beta = [.. ramp.Beta];
    }

    public Qubo Qubo => ansatz.Qubo;

    public double[] Gamma { get; }

    public double[] Beta { get; }

    /// <summary>Binds the angles, runs the circuit and takes the expectation. Only compiling the Q# is left out.</summary>
    public double Evaluate(IBackend backend)
    {
        using Distribution state = backend.Run(ansatz.Bind(Gamma, Beta));
        return state.Expectation();
    }

    /// <summary>A race is only fair between simulators that give the same answer.</summary>
    public static void RequireAgreement(double expectation, string rival, double rivalExpectation)
    {
        bool agree = Math.Abs(expectation - rivalExpectation) < Tolerance;
        if (!agree)
        {
            throw new InvalidOperationException($"The expectation is {expectation} here, and {rivalExpectation} from {rival}.");
        }
    }

    /// <summary>Every linear and quadratic term, each with a weight between −1 and 1.</summary>
    private static List<Term> RandomTerms(int variables)
    {
        var random = new SeededRandom(variables);
        var terms = new List<Term>();
        for (int i = 0; i < variables; i++)
        {
            for (int j = i; j < variables; j++)
            {
                terms.Add(new Term(i, j, 2 * random.NextDouble() - 1));
            }
        }

        return terms;
    }
}
