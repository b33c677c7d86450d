namespace QuantumRail.Quantum;

/// <summary>One evaluation made while tuning.</summary>
internal sealed record TuningStep(double[] Gamma, double[] Beta, double Value, double? Eta = null);

/// <summary>What is minimised, as a function of the angles γ_1…γ_p, β_1…β_p. It keeps a record of every evaluation.</summary>
internal sealed class AngleObjective(Ansatz ansatz, QaoaOptions options, IProgress<int>? progress, CancellationToken cancellation)
{
    private readonly SeededRandom shotSeeds = new(options.Seed);
    private bool gradientWasRefused;

    public CircuitRunner Runner { get; init; } = new(options.Backend);

    /// <summary>The shots to take of a state that lists no strings, if the options ask for none.</summary>
    public int? ShotsIfUnlisted { get; init; }

    public List<TuningStep> Steps { get; } = [];

    public bool IsCancelled => cancellation.IsCancellationRequested;

    /// <summary>Whether values are estimates, so that the lowest seen need not be the best.</summary>
    public bool IsNoisy { get; private set; }

    /// <summary>Whether the backend gives the gradient, as far as is known yet.</summary>
    public bool HasGradient => (HasMeanGradient || HasGibbsGradient) && !gradientWasRefused;

    /// <summary>
    /// If set, the objective is the Gibbs one at this η, divided by η. That is an energy, between the mean and the lowest.
    /// </summary>
    public double? Eta { get; set; }

    public Ansatz Ansatz => ansatz;

    private bool HasMeanGradient => options.TunesMean && Runner.Backend is IGradientBackend;

    private bool HasGibbsGradient => Eta is not null && options.Shots is null && Runner.Backend is IGibbsGradientBackend;

    /// <summary>
    /// The best evaluation so far. Values at different η cannot be compared, so only those at the latest count.
    /// </summary>
    public TuningStep BestStep() => Steps.Where(step => step.Eta == Steps[^1].Eta).MinBy(step => step.Value)!;

    public Circuit Bind(double[] angles) => ansatz.Bind(angles);

    /// <summary>Runs the circuit, and then takes shots if they are asked for and the backend has not taken its own.</summary>
    /// <remarks>Someone who has cancelled the tuning does not want to wait for a run at the full bond.</remarks>
    public Distribution Observe(Circuit circuit, CancellationToken stop) =>
        TakeShots(IsCancelled ? Runner.RunForTuning(circuit, stop) : Runner.Run(circuit, stop));

    public double Value(double[] angles)
    {
        cancellation.ThrowIfCancellationRequested();
        Circuit circuit = Bind(angles);
        double? mean = options.TunesMean ? Runner.Expectation(circuit, cancellation) : null;
        double value = mean ?? ValueOfDistribution(circuit);
        Record(circuit, value);
        return value;
    }

    /// <summary>The value and the backend's own gradient, or null if there is none to be had.</summary>
    public (double Value, double[] Gradient)? ValueAndGradient(double[] angles)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!HasGradient)
        {
            return null;
        }

        Circuit circuit = Bind(angles);
        if (Differentiate(circuit) is not { } result)
        {
            // A backend with a closed form for one layer may still have a gradient for more.
            gradientWasRefused = circuit.Gamma.Length > 1;
            return null;
        }

        Record(circuit, result.Value);
        return result;
    }

    private (double Value, double[] Gradient)? Differentiate(Circuit circuit)
    {
        if (Eta is not { } eta)
        {
            return Runner.Differentiate(circuit, cancellation);
        }

        if (Runner.DifferentiateGibbs(circuit, eta, cancellation) is not { } gibbs)
        {
            return null;
        }

        return (gibbs.Value / eta, Array.ConvertAll(gibbs.Gradient, slope => slope / eta));
    }

    private Distribution TakeShots(Distribution state)
    {
        int? shots = options.Shots ?? (state.ListsStrings ? null : ShotsIfUnlisted);
        if (shots is not { } count || state.Shots is not null)
        {
            return state;
        }

        using (state)
        {
            return state.Measure(count, shotSeeds.NextSeed());
        }
    }

    private double ValueOfDistribution(Circuit circuit)
    {
        using Distribution seen = TakeShots(Runner.RunForTuning(circuit, cancellation));
        IsNoisy = seen.Shots is not null;
        return Eta is { } eta ? seen.Gibbs(eta) / eta : seen.Cvar(options.CvarAlpha);
    }

    private void Record(Circuit circuit, double value)
    {
        if (!double.IsFinite(value))
        {
            throw new InvalidOperationException($"The {Runner.Backend.Name} backend gave the value {value.Text()}.");
        }

        Steps.Add(new TuningStep([.. circuit.Gamma], [.. circuit.Beta], value, Eta));
        progress?.Report(Steps.Count);
    }
}
