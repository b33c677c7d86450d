namespace QuantumRail.Quantum;

/// <summary>One evaluation made while tuning.</summary>
internal sealed record TuningStep(double[] Angles, int Layers, double Value, double? Eta = null);

/// <summary>What is minimised, as a function of the ansatz's parameters. It keeps a record of every evaluation.</summary>
internal sealed class AngleObjective(Ansatz ansatz, QaoaOptions options, IProgress<int>? progress, CancellationToken cancellation)
{
    private readonly Need need = options.TunesMean ? Need.Mean : Need.Samples;
    private bool gradientWasRefused;
    private int mostLayers;

    /// <summary>The one that gave the latest value, and is asked for the next.</summary>
    public Evaluator Evaluator { get; private set; } = new(options.Backend);

    public ShotTaker Shots { get; init; } = new(options.Shots, options.Seed);

    public List<TuningStep> Steps { get; } = [];

    /// <summary>Whether values are estimates, so that the lowest seen need not be the best.</summary>
    public bool IsNoisy { get; private set; }

    /// <summary>Whether the backend gives the gradient, as far as is known yet.</summary>
    public bool HasGradient => GradientWanted is { } wanted && Evaluator.Backend.Capabilities.Has(wanted) && !gradientWasRefused;

    /// <summary>
    /// If set, the objective is the Gibbs one at this η, divided by η. That is an energy, between the mean and the lowest.
    /// </summary>
    public double? Eta { get; set; }

    public Ansatz Ansatz => ansatz;

    private Quantities? GradientWanted =>
        options switch
        {
            { TunesMean: true } => Quantities.Gradient,
            { Shots: null } when Eta is not null => Quantities.GibbsGradient,
            _ => null,
        };

    /// <summary>
    /// The best evaluation so far. Values at different η cannot be compared, so only those at the latest count.
    /// </summary>
    public TuningStep BestStep() => Steps.Where(step => step.Eta == Steps[^1].Eta).MinBy(step => step.Value)!;

    /// <summary>Settles on one backend for all depths up to this. If it cannot take the last, that is refused at once.</summary>
    public void Prepare(int layers)
    {
        mostLayers = layers;
        Circuit deepest = ansatz.BindGeneric(layers, cancellation);
        Evaluator = Evaluator.For(deepest, need, cancellation);
        if (!Evaluator.CanRun(deepest, need, cancellation))
        {
            // Its refusal gives the cause.
            Evaluator.Run(deepest, need, cancellation).Outcomes.Dispose();
        }

        Evaluator = Evaluator.ForTuning(deepest, need, cancellation);
    }

    /// <summary>QAOA may be tuned at fewer layers first. Any other ansatz has those that were prepared.</summary>
    public Circuit Bind(double[] angles) => new(ansatz, ansatz.IsQaoa ? angles.Length / 2 : mostLayers, [.. angles]);

    public double[] Ramp(int layers, double gamma, double beta) => ansatz.RampOf(layers, gamma, beta, cancellation);

    public double[] StartFrom(Angles given, int layers) => given.StartFor(ansatz, layers, cancellation);

    public double Value(double[] angles)
    {
        Circuit circuit = Bind(angles);
        double? mean = options.TunesMean ? Ask(circuit, backend => backend.Mean(circuit, cancellation)) : null;
        double value = mean ?? ValueOfDistribution(circuit);
        Record(circuit, value);
        return value;
    }

    /// <summary>The value and the backend's own gradient, or null if there is none to be had.</summary>
    public (double Value, double[] Gradient)? ValueAndGradient(double[] angles)
    {
        if (!HasGradient)
        {
            return null;
        }

        Circuit circuit = Bind(angles);
        if (Ask(circuit, backend => backend.Gradient(circuit, Eta, cancellation)) is not (double value, double[] gradient))
        {
            // A backend with a closed form for one layer may still have a gradient for more.
            gradientWasRefused = circuit.Layers > 1 || !ansatz.IsQaoa;
            return null;
        }

        if (gradient.Length != angles.Length)
        {
            throw new InvalidOperationException(
                $"The {Evaluator.Backend.Name} backend gave {gradient.Length} derivatives for {angles.Length} angles."
            );
        }

        double unit = Eta ?? 1;
        Record(circuit, value / unit);
        return (value / unit, Array.ConvertAll(gradient, slope => slope / unit));
    }

    private T Ask<T>(Circuit circuit, Func<IBackend, T> question)
    {
        cancellation.ThrowIfCancellationRequested();
        (T answer, Evaluator) = Evaluator.Ask(circuit, need, question, cancellation);
        return answer;
    }

    private double ValueOfDistribution(Circuit circuit)
    {
        using Distribution seen = Shots.Take(Ask(circuit, backend => backend.Run(circuit, cancellation)));
        IsNoisy = seen.Shots is not null;
        return Eta is { } eta ? seen.Gibbs(eta) / eta : seen.Cvar(options.CvarAlpha);
    }

    private void Record(Circuit circuit, double value)
    {
        if (!double.IsFinite(value))
        {
            throw new InvalidOperationException($"The {Evaluator.Backend.Name} backend gave the value {value.Text()}.");
        }

        Steps.Add(new TuningStep([.. circuit.Parameters], circuit.Layers, value, Eta));
        progress?.Report(Steps.Count);
    }
}
