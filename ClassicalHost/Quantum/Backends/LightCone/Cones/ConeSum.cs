namespace QuantumRail.Quantum;

/// <summary>
/// The mean energy of a circuit as a sum over light cones. Each distinct cone is simulated once, on its one-hot states.
/// </summary>
internal sealed class ConeSum
{
    /// <summary>Cones of up to this many strings get a thread each. A larger one is shared among the threads.</summary>
    private const int MostStringsForThread = 1 << 20;

    private readonly OrderedDictionary<Cone, int> copies = [];

    public ConeSum(DigitGraph graph, DigitCircuit circuit, List<Observable> observables, CancellationToken cancellation)
    {
        var cutter = new ConeCutter(graph, circuit);
        foreach (Observable observable in observables)
        {
            cancellation.ThrowIfCancellationRequested();
            Cone cone = cutter.Cut(observable);
            copies[cone] = copies.GetValueOrDefault(cone) + 1;
            WidestStrings = Math.Max(WidestStrings, cone.Strings);
            if (WidestStrings > ConePlan.MostStrings)
            {
                int qubits = cone.Circuit.Digits.Sum(digit => digit.Count(qubit => qubit != Basis.NoVariable));
                throw LightConeRefusal.OfCircuit($"its gates make a light cone of {Spelling.Count(qubits, "qubit")}");
            }
        }
    }

    public int DistinctCones => copies.Count;

    public double WidestStrings { get; }

    /// <summary>The mean energy without the offset, and its derivatives by the first so many of the circuit's angles.</summary>
    public (double Mean, double[] Gradient) Evaluate(int angles, AmplitudePool pool, int threads, CancellationToken cancellation)
    {
        (int conesAtOnce, int threadsForCone) = WidestStrings <= MostStringsForThread ? (threads, 1) : (1, threads);
        var parts = new (double Mean, double[] Gradient)[copies.Count];
        Workers.For(parts.Length, conesAtOnce, index =>
            parts[index] = Simulate(copies.GetAt((int)index).Key, angles, pool, threadsForCone, cancellation)
        );

        double mean = 0;
        var gradient = new double[angles];
        foreach ((int index, int count) in copies.Values.Index())
        {
            mean += count * parts[index].Mean;
            for (int angle = 0; angle < angles; angle++)
            {
                gradient[angle] += count * parts[index].Gradient[angle];
            }
        }

        return (mean, gradient);
    }

    private static (double Mean, double[] Gradient) Simulate(
        Cone cone,
        int angles,
        AmplitudePool pool,
        int threads,
        CancellationToken cancellation
    )
    {
        var basis = new Basis(cone.Circuit.Digits);
        var simulator = new BlockSimulator(BlockCircuit.Of(basis, cone.Circuit), threads, cancellation);
        if (angles > 0)
        {
            var gradient = new double[angles];
            double mean = simulator.Differentiate(new StateObjective(cone.Terms, eta: null), pool, gradient);
            return (mean, gradient);
        }

        using AmplitudeLoan state = pool.Lend(basis.Count);
        simulator.Forward(state.Buffer);
        return (new StateBlock(basis, state.Buffer, pool, threads).Expectation(cone.Terms), []);
    }
}
