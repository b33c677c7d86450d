namespace QuantumRail.Quantum;

/// <summary>What a caller needs of a circuit, and what it would like besides if that can be had exactly.</summary>
internal readonly record struct Need(Quantities Required, Quantities Wished = Quantities.Mean)
{
    public static Need Mean => new(Quantities.Mean);

    public static Need Samples => new(Quantities.Samples);

    public static Need Report => new(Quantities.Mean, Wished: Quantities.Probabilities);
}

/// <summary>Takes the full state for small circuits, then the cheapest exact backend, and then an approximate one.</summary>
internal static class BackendChoice
{
    /// <summary>Up to here a run takes about a millisecond, and no choice is worth making.</summary>
    private const int SmallQubits = 16;

    /// <summary>About a second. Tuning takes hundreds of runs, so past this an approximation serves better.</summary>
    private const double MostWork = 4e9;

    public static IBackend Among(IReadOnlyList<IBackend> choices, Circuit circuit, Need need, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        IBackend fullState = choices[0];
        if (circuit.Qubo.Variables <= SmallQubits)
        {
            return fullState;
        }

        // A full state that fits is never too much work.
        double workOfFullState = fullState.Work(circuit, cancellation);
        double limit = double.IsFinite(workOfFullState) ? workOfFullState : MostWork;
        IEnumerable<IBackend> cheapestFirst =
            from backend in choices
            where backend.Capabilities.Bond is null && backend.Capabilities.Has(need.Required)
            let work = backend.Work(circuit, cancellation)
            where work <= limit
            orderby backend.Capabilities.Has(need.Wished) descending, work
            select backend;

        // If none is left, the last that gives what is needed either approximates, or says why it cannot.
        return cheapestFirst.FirstOrDefault() ?? choices.Last(backend => backend.Capabilities.Has(need.Required));
    }
}
