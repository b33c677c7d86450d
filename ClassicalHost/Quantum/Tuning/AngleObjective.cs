namespace QuantumRail.Quantum;

/// <summary>One evaluation made while tuning.</summary>
internal sealed record TuningStep(double[] Gamma, double[] Beta, double Value);

/// <summary>What is minimised, as a function of the angles γ_1…γ_p, β_1…β_p. It keeps a record of every evaluation.</summary>
internal sealed class AngleObjective(Ansatz ansatz, QaoaOptions options, IProgress<int>? progress, CancellationToken cancellation)
{
    private readonly SeededRandom shots = new(options.Seed);

    public IBackend Backend { get; } = options.Backend ?? new StateVectorBackend();

    public List<TuningStep> Steps { get; } = [];

    /// <summary>Whether values are estimates, so that the lowest seen need not be the best.</summary>
    public bool IsNoisy { get; private set; }

    public bool HasAdjoint { get; private set; } = options is { Shots: null, CvarAlpha: 1, Backend: null or IGradientBackend };

    public Circuit Bind(double[] angles) => ansatz.Bind(angles);

    /// <summary>Runs the circuit, and then takes shots if they are asked for and the backend has not taken its own.</summary>
    public Distribution Observe(Circuit circuit, CancellationToken stop)
    {
        Distribution exact = Backend.Run(circuit, stop);
        if (options.Shots is not { } count || exact.Shots is not null)
        {
            return exact;
        }

        using (exact)
        {
            return exact.Measure(count, shots.NextSeed());
        }
    }

    public double Value(double[] angles)
    {
        cancellation.ThrowIfCancellationRequested();
        Circuit circuit = Bind(angles);
        using Distribution seen = Observe(circuit, cancellation);
        IsNoisy = seen.Shots is not null;
        return Record(circuit, seen.Cvar(options.CvarAlpha));
    }

    /// <summary>The value and the adjoint gradient, or null if there is none to be had.</summary>
    public (double Value, double[] Gradient)? Adjoint(double[] angles)
    {
        Circuit circuit = Bind(angles);
        (double Value, double[] Gradient)? result = HasAdjoint
            ? ((IGradientBackend)Backend).Differentiate(circuit, cancellation)
            : null;
        HasAdjoint = result is not null;
        return result is var (value, gradient) ? (Record(circuit, value), gradient) : null;
    }

    private double Record(Circuit circuit, double value)
    {
        Steps.Add(new TuningStep([.. circuit.Gamma], [.. circuit.Beta], value));
        progress?.Report(Steps.Count);
        return value;
    }
}
