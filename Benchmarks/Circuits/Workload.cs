using System.Diagnostics;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>One state and its expectation, for a dense random QUBO whose variables stand in one-hot groups of four.</summary>
internal sealed class Workload
{
    private readonly Ansatz ansatz;

    public Workload(int qubits, int layers, Mixer mixer = Mixer.X)
    {
        var random = new SeededRandom(qubits);
        IEnumerable<Term> terms =
            from i in Enumerable.Range(0, qubits)
            from j in Enumerable.Range(i, qubits - i)
            select new Term(i, j, 2 * random.NextDouble() - 1);
        ansatz = new Ansatz(
            new Qubo(qubits, terms, 0, Enumerable.Range(0, qubits).Chunk(4)),
            new CircuitOptions { Mixer = mixer }
        );
        Angles = AngleTuner.Untuned(Qubo, layers);
    }

    public Qubo Qubo => ansatz.Qubo;

    /// <summary>The gammas, then the betas.</summary>
    public double[] Angles { get; }

    /// <summary>
    /// Times some actions in turn, so that all meet the same noise, and returns each one's median in milliseconds. A short action is first
    /// repeated for a while, so that it is timed with its own data in the cache, its own threads awake and the others' asleep.
    /// </summary>
    public static double[] Race(params Action[] actions)
    {
        Array.ForEach(actions, action => action());
        var rounds = new List<double[]>();
        for (var clock = Stopwatch.StartNew(); rounds.Count < 5 || clock.Elapsed.TotalSeconds < 4;)
        {
            rounds.Add(Array.ConvertAll(actions, action =>
                {
                    for (var turn = Stopwatch.StartNew(); ;)
                    {
                        TimeSpan start = turn.Elapsed;
                        action();
                        if (start.TotalMilliseconds > 50 || (turn.Elapsed - start).TotalMilliseconds > 100)
                        {
                            return (turn.Elapsed - start).TotalMilliseconds;
                        }
                    }
                }));
        }

        return [.. actions.Select((_, k) => rounds.Select(round => round[k]).Order().ElementAt(rounds.Count / 2))];
    }

    /// <summary>Binds the angles, runs the circuit and takes the expectation. Only the compilation of the Q# is left out.</summary>
    public double Evaluate(IBackend backend)
    {
        using Distribution state = backend.Run(ansatz.Bind(Angles));
        return state.Expectation();
    }

    public void Differentiate(IGradientBackend backend) => backend.Differentiate(ansatz.Bind(Angles), CancellationToken.None);
}
