using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Tunes the Q# QAOA circuit on a window, and measures it for the candidates.</summary>
internal sealed class QaoaRefiner : IRefiner
{
    /// <summary>Where CVaR must be estimated from shots, this many are taken for each candidate.</summary>
    private const int ShotsInTail = 20;

    /// <summary>A tail of just one candidate's share is soon filled by the start, which leaves nothing to tune.</summary>
    private const int CandidatesInTail = 3;

    private readonly RefinementOptions options;
    private readonly IBackend backend;

    public QaoaRefiner(RefinementOptions options, IBackend backend, CancellationToken cancellation)
    {
        this.options = options;
        this.backend = backend;
        CompileUsualWindow(cancellation);
    }

    public string Name => Names<Refiner>.Of(Refiner.Qaoa);

    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        Ansatz ansatz = AnsatzFor(window.Qubo, window.Start, window.UsualMixer, cancellation);

        // Only the best of the samples is kept, so it is the low tail of the energy that is worth tuning, not its mean.
        var tuning = new QaoaOptions
        {
            Backend = backend,
            Start = AngleStart.Ramp,
            CvarAlpha = Math.Min(1, (double)CandidatesInTail / options.Candidates),
            MaxEvaluations = options.TuningEvaluations,
            Seed = seed,
        };
        int shotsIfUnlisted = (int)Math.Min((long)ShotsInTail * options.Candidates, Distribution.MostShots);
        var objective = new AngleObjective(ansatz, tuning, null, cancellation) { Shots = new(null, seed, shotsIfUnlisted) };
        Circuit circuit = ansatz.Bind(new AngleTuner(objective, tuning).Tune(options.Layers));
        (Distribution state, Evaluator evaluator) = new Evaluator(backend).Run(circuit, Need.Samples, cancellation);
        using Distribution measured = state;
        IReadOnlyList<string> shots = measured.Sample(Draws.Needed(options.Candidates), seed);
        return new Proposal(Draws.FirstNew(shots, window, options.Candidates))
        {
            Circuits = objective.Steps.Count + 1,
            Sampled = circuit,
            Evaluator = evaluator,
        };
    }

    /// <summary>So that an error in the Q#, or a backend that cannot sample, shows before a long search, and not after.</summary>
    private void CompileUsualWindow(CancellationToken cancellation)
    {
        try
        {
            Ansatz blank = AnsatzFor(new Qubo(options.Window, []), new string('0', options.Window), Mixer.Warm, cancellation);
            Circuit circuit = blank.BindRamp(options.Layers);
            circuit.Compile(cancellation);
            if (!backend.Capabilities.Has(Quantities.Probabilities))
            {
                using Distribution outcomes = backend.Run(circuit, cancellation);
                if (!outcomes.CanSample)
                {
                    throw outcomes.Lacks("the samples that refinement needs");
                }
            }
        }
        catch (InputException error) when (CompilerFault.IsBehind(error))
        {
            // The evaluator will turn to Microsoft's simulator.
        }
        catch (OperationCanceledException)
        {
            // The search will see the same token, and return its first answer.
        }
    }

    /// <summary>The usual mixer, unless another is asked for, or the backend can only run one that keeps the groups.</summary>
    private Ansatz AnsatzFor(Qubo qubo, string start, Mixer usual, CancellationToken cancellation)
    {
        Ansatz wanted = AnsatzWith(options.Mixer ?? usual, qubo, start);
        bool isKept = options.Mixer is not null
            || new Evaluator(backend).CanRun(wanted.BindGeneric(options.Layers, cancellation), Need.Samples, cancellation);
        return isKept ? wanted : AnsatzWith(Mixer.XyRing, qubo, start);
    }

    private Ansatz AnsatzWith(Mixer mixer, Qubo qubo, string start)
    {
        var circuit = new CircuitOptions
        {
            // An XY mixer treats variables in no group as the X mixer does.
            Mixer = mixer.KeepsGroups() && qubo.OneHot.IsEmpty ? Mixer.X : mixer,
            WarmStart = mixer == Mixer.Warm ? start : null,
            WarmFlip = options.Flip,
            Kernels = options.Kernels,
            Dense = true,
        };
        return new Ansatz(qubo, circuit);
    }
}
