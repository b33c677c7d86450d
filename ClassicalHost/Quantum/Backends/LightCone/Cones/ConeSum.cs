namespace QuantumRail.Quantum;

/// <summary>
/// The mean energy of a circuit as a sum over light cones. Each distinct cone is simulated once, on its one-hot states.
/// </summary>
internal sealed class ConeSum
{
    /// <summary>Cones of up to this many strings get a thread each. A larger one is shared among the threads.</summary>
    private const int MostStringsForThread = 1 << 20;

    /// <summary>Threads share out the cones in this many batches, each with a gradient of its own.</summary>
    private const int MostBatches = 64;

    private readonly OrderedDictionary<Cone, int> copies = [];
    private readonly DigitGraph graph;
    private readonly DigitCircuit circuit;
    private readonly List<Observable> observables;

    public ConeSum(DigitGraph graph, DigitCircuit circuit, List<Observable> observables, CancellationToken cancellation)
    {
        this.graph = graph;
        this.circuit = circuit;
        this.observables = observables;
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

    /// <summary>The complex products in one evaluation.</summary>
    public double Products =>
        circuit.Stages.Count * copies.Keys.Sum(cone => cone.Strings * cone.Circuit.Digits.Sum(digit => digit.Length));

    /// <summary>The mean energy without the offset, and its derivatives by the first so many parameters.</summary>
    public (double Mean, double[] Gradient) Evaluate(int angles, AmplitudePool pool, int threads, CancellationToken cancellation)
    {
        (int conesAtOnce, int threadsForCone) = WidestStrings <= MostStringsForThread ? (threads, 1) : (1, threads);
        var means = new double[copies.Count];
        var gradients = new double[Math.Min(MostBatches, copies.Count)][];
        Workers.For(gradients.Length, conesAtOnce, batch =>
        {
            gradients[batch] = new double[angles];
            for (int index = (int)batch; index < copies.Count; index += gradients.Length)
            {
                // The copies of a cone count as one with heavier terms.
                (Cone cone, int count) = copies.GetAt(index);
                Term[] terms = Array.ConvertAll(cone.Terms, term => term with { Weight = count * term.Weight });
                means[index] = angles > 0
                    ? Simulator(cone, threadsForCone, cancellation).Differentiate(new(terms, null), pool, gradients[batch])
                    : Read(cone, state => state.Expectation(terms), pool, threadsForCone, cancellation);
            }
        });
        return (means.Sum(), [.. Enumerable.Range(0, angles).Select(angle => gradients.Sum(share => share[angle]))]);
    }

    /// <summary>Each term of the observables, with the mean of its z_i·z_j for a weight.</summary>
    public IEnumerable<Term> MeansOfTerms(AmplitudePool pool, int threads, CancellationToken cancellation)
    {
        var chancesIn = copies.Keys.ToDictionary(
            cone => cone,
            cone => Read(cone, state => state.Chances(cancellation), pool, threads, cancellation)
        );
        var cutter = new ConeCutter(graph, circuit);
        foreach (Observable observable in observables)
        {
            Func<int, int, double> chance = chancesIn[cutter.Cut(observable)];
            foreach (Term term in observable.Terms)
            {
                Term inCone = cutter.Renumber(term);
                yield return term with { Weight = chance(inCone.I, inCone.J) };
            }
        }
    }

    private static BlockSimulator Simulator(Cone cone, int threads, CancellationToken cancellation) =>
        new(BlockCircuit.Of(new Basis(cone.Circuit.Digits), cone.Circuit), threads, cancellation);

    /// <summary>Simulates a cone, and reads something off its state.</summary>
    private static T Read<T>(Cone cone, Func<StateBlock, T> read, AmplitudePool pool, int threads, CancellationToken cancellation)
    {
        BlockSimulator simulator = Simulator(cone, threads, cancellation);
        using AmplitudeLoan state = pool.Lend(simulator.Basis.Count);
        simulator.Forward(state.Buffer);
        return read(new StateBlock(simulator.Basis, state.Buffer, pool, threads));
    }
}
