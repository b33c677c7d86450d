namespace QuantumRail.Quantum;

/// <summary>
/// Runs circuits on a backend, in the cheapest way that it offers. If the compiler fails to give the gates of a user's kernels,
/// it goes on with Microsoft's simulator, which needs none, and says so.
/// </summary>
internal sealed class CircuitRunner(IBackend? chosen)
{
    private readonly IBackend given = chosen ?? Backends.Create();

    /// <summary>The backend at work.</summary>
    public IBackend Backend
    {
        get => field ?? given;
        private set;
    }

    /// <summary>Why that is not the chosen one, or null if it is.</summary>
    public string? Note { get; private set; }

    /// <summary>The bond of the runs for tuning, or null if none has been made on a backend that truncates.</summary>
    public int? TuningBond { get; private set; }

    /// <summary>Lets a backend that chooses among others do so, for the circuits that follow.</summary>
    public void ChooseFor(Ansatz ansatz, int layers, Need need)
    {
        if (given is IChoosingBackend chooser && Note is null)
        {
            Backend = chooser.Choose(ansatz, layers, need);
        }
    }

    public Distribution Run(Circuit circuit, CancellationToken cancellation) =>
        WithFallback(circuit, () => Backend.Run(circuit, cancellation));

    /// <summary>A run for tuning, which a backend that truncates may make at a lower bond.</summary>
    public Distribution RunForTuning(Circuit circuit, CancellationToken cancellation) =>
        WithFallback(circuit, () => ForTuning(circuit).Run(circuit, cancellation));

    /// <summary>The mean energy for tuning, or null if the backend gives it only through a distribution.</summary>
    public double? Expectation(Circuit circuit, CancellationToken cancellation) =>
        WithFallback(circuit, () => (ForTuning(circuit) as IExpectationBackend)?.Expectation(circuit, cancellation));

    /// <summary>The mean energy and its gradient, or null if the backend has none for this circuit.</summary>
    public (double Value, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation)
    {
        (double Value, double[] Gradient)? result = WithFallback(
            circuit,
            () => (Backend as IGradientBackend)?.Differentiate(circuit, cancellation)
        );
        int angles = 2 * circuit.Gamma.Length;
        if (result is { } found && found.Gradient.Length != angles)
        {
            throw new InvalidOperationException(
                $"The {Backend.Name} backend gave {found.Gradient.Length} derivatives for {angles} angles."
            );
        }

        return result;
    }

    /// <summary>The Gibbs objective and its gradient, or null if the backend has none for this circuit.</summary>
    public (double Value, double[] Gradient)? DifferentiateGibbs(Circuit circuit, double eta, CancellationToken cancellation) =>
        WithFallback(circuit, () => (Backend as IGibbsGradientBackend)?.DifferentiateGibbs(circuit, eta, cancellation));

    private IBackend ForTuning(Circuit circuit)
    {
        ITruncatingBackend? cheaper = (Backend as ITruncatingBackend)?.ForTuning(circuit.Ansatz);
        TuningBond = cheaper?.Bond;
        return cheaper ?? Backend;
    }

    private T WithFallback<T>(Circuit circuit, Func<T> run)
    {
        try
        {
            return run();
        }
        catch (InputException error) when (CompilerFault.IsBehind(error) && Note is null)
        {
            var reference = new QdkBackend();
            string cause = error.Message.TrimEnd('.');
            if (!reference.CanRun(circuit.Ansatz))
            {
                throw new InputException(
                    $"{cause}. The {reference.Name} backend needs no compiled gates, but it takes at most "
                        + $"{QdkBackend.MostQubits} qubits, and this circuit has {circuit.Qubo.Variables}.",
                    error
                );
            }

            Note = $"{cause}. So the circuits ran on {reference.Name}, which is slower, in place of {Backend.Name}.";
            Backend = reference;
            return run();
        }
    }
}
