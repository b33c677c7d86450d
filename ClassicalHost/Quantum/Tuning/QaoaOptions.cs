namespace QuantumRail.Quantum;

/// <summary>The local method that improves the angles.</summary>
public enum Optimizer
{
    /// <summary>Quasi-Newton, on the gradient of the backend if it has one, and else on central differences.</summary>
    Bfgs,

    /// <summary>The simplex method, which needs no gradient.</summary>
    NelderMead,

    /// <summary>Simultaneous perturbation: two evaluations a step at any depth, and tolerant of shot noise.</summary>
    Spsa,
}

/// <summary>Where the optimiser starts.</summary>
public enum AngleStart
{
    /// <summary>
    /// Tunes one layer, then adds one at a time, stretching the angles found so far (INTERP of Zhou et al., 2020).
    /// </summary>
    Interpolated,

    /// <summary>Starts all layers at once on a linear ramp, with γ rising and β falling, like a short anneal.</summary>
    Ramp,

    /// <summary>
    /// Adds layers one at a time, and tunes the sine and cosine amplitudes of the angles (FOURIER of Zhou et al.).
    /// </summary>
    Fourier,
}

/// <summary>How <see cref="Qaoa"/> runs, tunes and reports.</summary>
public sealed record QaoaOptions
{
    private readonly AngleStart? start;
    private readonly double? cvarAlpha;

    /// <summary>For <see cref="Qaoa.Run"/>: the depth, from 0 to 1,000. If null, that of the given angles, or else 1.</summary>
    public int? Layers
    {
        get;
        init => field = Require.Option(value, 0, Ansatz.MostLayers);
    }

    /// <summary>For <see cref="Qaoa.Run"/>: angles to run as they are. If null, they are tuned.</summary>
    public Angles? Angles { get; init; }

    /// <summary>Whether the result also holds the marginals and the correlations.</summary>
    public bool Observables { get; init; }

    /// <summary>Whether the result also holds the figures of the valid strings alone. Tuning still sees all strings.</summary>
    public bool Postselect { get; init; }

    /// <summary>Whether the result also holds figures with the errors of the readouts undone. Tuning sees the raw ones.</summary>
    public bool MitigateReadout { get; init; }

    /// <summary>Whether the result also holds what a report draws. That takes up to 1,700 more circuits.</summary>
    public bool Figures { get; init; }

    /// <summary>The circuit: mixer, layout and kernels.</summary>
    public CircuitOptions Circuit
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>The simulator. If null, the first of <see cref="Backends"/>.</summary>
    public IBackend? Backend { get; init; }

    /// <summary>If null: SPSA on shots, BFGS where the backend has gradients, and Nelder–Mead otherwise.</summary>
    public Optimizer? Optimizer
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>Where the optimiser starts. The default is interpolated, and under <see cref="Gibbs"/> a ramp.</summary>
    public AngleStart Start
    {
        get => start ?? (Gibbs ? AngleStart.Ramp : AngleStart.Interpolated);
        init => start = Require.Defined(value);
    }

    /// <summary>If set, tuning starts here, and <see cref="Start"/> is not used. QAOA's are stretched to fit.</summary>
    public Angles? StartAngles { get; init; }

    /// <summary>
    /// Whether to tune the Gibbs objective −ln⟨exp(−ηE)⟩, which rewards the chance of the very lowest energies, in place of the
    /// mean or the CVaR. η rises in steps, on a scale set by the spread of the energies. The default is false.
    /// </summary>
    public bool Gibbs
    {
        get => GivenGibbs ?? (PrefersGibbs && Angles is null && cvarAlpha is null && HasStrings);
        init => GivenGibbs = value;
    }

    /// <summary>
    /// The most evaluations in all, with an adjoint gradient counting as one. If null, 100 for each layer of QAOA,
    /// and 500 for each of another ansatz.
    /// </summary>
    public int? MaxEvaluations
    {
        get;
        init => field = Require.Option(value, 1, 10_000_000);
    }

    /// <summary>
    /// Tunes the mean of this lowest share of the energies. Above 0 and at most 1, the default, which is the expectation.
    /// </summary>
    public double CvarAlpha
    {
        get => cvarAlpha ?? 1;
        init => cvarAlpha = Require.Option(value, EnergyTail.SmallestShare, 1);
    }

    /// <summary>If set, each evaluation and the result rest on this many fresh shots instead of exact probabilities.</summary>
    public int? Shots
    {
        get;
        init => field = Require.Option(value, 1, Distribution.MostShots);
    }

    /// <summary>How many of the likeliest strings to report. The default is 10.</summary>
    public int Top
    {
        get;
        init => field = Require.Option(value, 0, Distribution.MostOutcomes);
    } = 10;

    /// <summary>Fixes the shots and the steps of SPSA. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>If set, the result keeps the strings of its shots or, if it is exact, of this many.</summary>
    internal int? Samples { get; init; }

    /// <summary>Whether the objective is the exact mean energy, for which no string has to be known.</summary>
    internal bool TunesMean => this is { Gibbs: false, Shots: null, CvarAlpha: 1 };

    /// <summary>Whether the figures include the state after each layer.</summary>
    internal bool FiguresByLayer { get; init; }

    private bool? GivenGibbs { get; init; }

    private bool PrefersGibbs { get; init; }

    private bool HasStrings => Shots is not null || Backend?.Capabilities.Has(Quantities.Probabilities) != false;

    /// <summary>These options as defaults: the Gibbs objective gives way where it cannot be had, or CVaR is asked for.</summary>
    internal QaoaOptions AsDefaults() => this with { GivenGibbs = null, PrefersGibbs = Gibbs };

    /// <summary>Declares the options that <see cref="Qaoa.Run"/> reads.</summary>
    public void DeclareReads(OptionUse use)
    {
        ArgumentNullException.ThrowIfNull(use);
        string[] ofTuning = [nameof(Optimizer), nameof(Start), nameof(MaxEvaluations), nameof(Gibbs)];
        bool isTuned = Angles is null && (Layers ?? StartAngles?.Layers) != 0;
        Circuit.DeclareReads(use);
        use.Stage(isTuned ? "tuned angles" : "no tuning", nameof(CvarAlpha), nameof(Shots), nameof(Top), nameof(Seed));
        use.Read([nameof(Observables), nameof(Postselect), nameof(MitigateReadout), "Noise", .. OptionUse.AllOf<NoiseModel>()]);
        use.ReadIf(isTuned, nameof(Optimizer), nameof(MaxEvaluations), nameof(Gibbs), "Tune");
        use.ReadIf(isTuned && Circuit.Ansatz.IsQaoa, nameof(Start));
        use.RefuseIf(Gibbs, "tuning has one objective, and `Gibbs` is given", nameof(CvarAlpha));
        use.RefuseIf(Angles is not null, "nothing is tuned when `gamma` and `beta` are given, unless `Tune` is too", ofTuning);
        use.RefuseIf(StartAngles is not null, "tuning starts from the given angles", nameof(Start));
        Backends.DeclareReads(Backend, use);
    }
}
