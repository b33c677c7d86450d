namespace QuantumRail.Quantum;

/// <summary>Takes the full state for small circuits, then the cheapest exact backend, and then an approximate one.</summary>
/// <param name="fullState">The backend that runs any circuit which fits in memory.</param>
/// <param name="otherExact">Those that gain from a circuit's structure.</param>
/// <param name="approximate">The last resort.</param>
internal sealed class AutoBackend(StateVectorBackend fullState, ICostedBackend[] otherExact, ILimitedBackend approximate)
    : IChoosingBackend, ILimitedBackend, INoisyBackend
{
    /// <summary>Up to here a run takes about a millisecond, and no choice is worth making.</summary>
    private const int SmallQubits = 16;

    /// <summary>About a second. Tuning takes hundreds of runs, so past this an approximation serves better.</summary>
    private const double MostWork = 4e9;

    public string Name => "auto";

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        return Choose(circuit.Ansatz, circuit.Gamma.Length, Need.Report).Run(circuit, cancellation);
    }

    public bool CanRun(Ansatz ansatz) =>
        fullState.CanRun(ansatz) || otherExact.Any(backend => backend.CanRun(ansatz)) || approximate.CanRun(ansatz);

    public IBackend WithNoise(NoiseModel noise, int? shots, long seed) => fullState.WithNoise(noise, shots, seed);

    public IBackend Choose(Ansatz ansatz, int layers, Need need)
    {
        // Nothing is known of the structure of a user's circuit until it has been compiled.
        bool isUsersOwn = !ansatz.Options.Kernels.IsBuiltIn;
        if (ansatz.Qubo.Variables <= SmallQubits || (isUsersOwn && fullState.CanRun(ansatz)))
        {
            return fullState;
        }

        List<ICostedBackend> cheapestFirst = ExactBackends(ansatz, layers);
        ICostedBackend? withStrings = cheapestFirst.Find(backend => backend.ListsStrings);
        ILimitedBackend? exact = need switch
        {
            Need.Mean => cheapestFirst.FirstOrDefault(),
            Need.Strings => withStrings,
            Need.Report => withStrings ?? cheapestFirst.FirstOrDefault(),
        };
        return exact ?? approximate;
    }

    /// <summary>Those that can run the circuit, cheapest first. A full state that fits is never too much work.</summary>
    private List<ICostedBackend> ExactBackends(Ansatz ansatz, int layers)
    {
        ICostedBackend dense = fullState;
        double limit = dense.Work(ansatz, layers) ?? MostWork;
        IEnumerable<ICostedBackend> cheapestFirst =
            from backend in otherExact.Prepend(dense)
            let work = backend.Work(ansatz, layers)
            where work <= limit
            orderby work
            select backend;
        return [.. cheapestFirst];
    }
}
