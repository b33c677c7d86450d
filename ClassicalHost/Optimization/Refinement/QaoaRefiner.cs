using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Tunes the Q# QAOA circuit on a window, and measures it once for each candidate.</summary>
internal sealed class QaoaRefiner : IRefiner
{
    private readonly RefinementOptions options;
    private readonly IBackend backend;

    /// <summary>Compiles the usual window's circuit at once, so that an error in the Q# shows before a long search and not after.</summary>
    public QaoaRefiner(RefinementOptions options, IBackend backend, CancellationToken cancellation)
    {
        (this.options, this.backend) = (options, backend);
        var blank = new Window(new Qubo(options.Window, []), new string('0', options.Window), _ => [], 0);
        try
        {
            new Ansatz(blank.Qubo, CircuitFor(blank))
                .Bind(new double[options.Layers], new double[options.Layers])
                .Compile(cancellation);
        }
        catch (OperationCanceledException)
        {
            // The search will see the same token, and return its first answer.
        }
    }

    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        // Only the best of the samples is kept, so it is the low tail of the energy that is worth tuning, not its mean.
        var tuning = new QaoaOptions
        {
            Circuit = CircuitFor(window),
            Backend = backend,
            Start = AngleStart.Ramp,
            CvarAlpha = 1.0 / options.Candidates,
            MaxEvaluations = options.TuningEvaluations,
            Seed = seed,
        };
        var objective = new AngleObjective(new Ansatz(window.Qubo, tuning.Circuit), tuning, null, cancellation);
        Circuit circuit = objective.Bind(new AngleTuner(window.Qubo, objective, tuning).Tune(options.Layers));
        using Distribution measured = backend.Run(circuit, cancellation);
        return new Proposal(measured.Sample(options.Candidates, seed), objective.Steps.Count + 1, circuit);
    }

    private CircuitOptions CircuitFor(Window window)
    {
        bool hasGroups = !window.Qubo.OneHot.IsEmpty;
        Mixer mixer = options.Mixer ?? (backend is SubspaceBackend && hasGroups ? Mixer.XyRing : Mixer.Warm);
        return new CircuitOptions
        {
            // An XY mixer treats variables in no group as the X mixer does.
            Mixer = mixer is Mixer.Warm || hasGroups ? mixer : Mixer.X,
            WarmStart = mixer is Mixer.Warm ? window.Start : null,
            WarmFlip = options.Flip,
            Kernels = options.Kernels,
            Dense = true,
        };
    }
}
