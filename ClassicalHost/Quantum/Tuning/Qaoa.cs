namespace QuantumRail.Quantum;

/// <summary>Runs QAOA on a QUBO, at given angles or at angles that it tunes.</summary>
public static class Qaoa
{
    /// <summary>Runs the circuit at the given angles, which are for the energy as the QUBO gives it.</summary>
    /// <exception cref="InputException">The angles, the options or the size do not fit.</exception>
    public static QaoaResult Evaluate(
        Qubo qubo,
        IReadOnlyList<double> gamma,
        IReadOnlyList<double> beta,
        QaoaOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new QaoaOptions();
        var ansatz = new Ansatz(qubo, options.Circuit);
        var objective = new AngleObjective(ansatz, options, null, cancellation);
        return Report(ansatz.Bind(gamma, beta), objective, options, null, cancellation);
    }

    /// <summary>
    /// Tunes the angles of a number of layers. If cancelled, it reports on the best angles so far, at whatever depth.
    /// </summary>
    /// <param name="qubo">The problem.</param>
    /// <param name="layers">The depth p, from 0 to 1,000.</param>
    /// <param name="options">The circuit, the backend and the optimiser.</param>
    /// <param name="progress">Told the number of evaluations so far.</param>
    /// <param name="cancellation">Ends the tuning early.</param>
    /// <exception cref="InputException">The options or the size do not fit.</exception>
    public static QaoaResult Tune(
        Qubo qubo,
        int layers,
        QaoaOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new QaoaOptions();
        var ansatz = new Ansatz(qubo, options.Circuit);
        var objective = new AngleObjective(ansatz, options, progress, cancellation);
        var tuner = new AngleTuner(qubo, objective, options);
        Require.Option(layers, 0, Ansatz.MostLayers, nameof(layers));
        (options.Backend as IDepthLimitedBackend)?.RequireDepth(ansatz, layers);
        try
        {
            Circuit circuit = objective.Bind(tuner.Tune(layers));
            return Report(circuit, objective, options, layers > 0 ? tuner.Optimizer : null, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && objective.Steps.Count > 0)
        {
            TuningStep best = objective.BestStep();
            return Report(ansatz.Bind(best.Gamma, best.Beta), objective, options, tuner.Optimizer, CancellationToken.None);
        }
    }

    /// <summary>The strings that the shots gave, or that some shots of an exact state give.</summary>
    private static string[] DistinctSamples(Distribution seen, QaoaOptions options)
    {
        if (options.Samples is not { } count || !seen.CanSample)
        {
            return [];
        }

        if (seen.Shots is { } shots)
        {
            return [.. seen.Top(Math.Min(shots, Distribution.MostOutcomes)).Select(outcome => outcome.Bits)];
        }

        return [.. seen.Sample(count, options.Seed).Distinct()];
    }

    private static string[] BackendNotes(AngleObjective objective, string tunedOn)
    {
        if (objective.Runner.Note is { } note)
        {
            return [note];
        }

        bool hasChanged = objective.Steps.Count > 0 && tunedOn != objective.Runner.Backend.Name;
        return hasChanged ? [$"The angles were tuned on {tunedOn}, which gives the mean energy faster."] : [];
    }

    private static QaoaResult Report(
        Circuit circuit,
        AngleObjective objective,
        QaoaOptions options,
        Optimizer? optimizer,
        CancellationToken cancellation
    )
    {
        string tunedOn = objective.Runner.Backend.Name;
        bool needsStrings = !options.TunesMean || options.Samples is not null;
        objective.Runner.ChooseFor(circuit.Ansatz, circuit.Gamma.Length, needsStrings ? Need.Strings : Need.Report);
        using Distribution seen = objective.Observe(circuit, cancellation);
        var range = new ValidRange(circuit.Qubo, cancellation);
        double expectation = seen.Expectation();
        return new QaoaResult(circuit, seen.Top(options.Top), objective.Steps)
        {
            Backend = objective.Runner.Backend.Name,
            Notes = [.. circuit.Ansatz.Notes, .. BackendNotes(objective, tunedOn)],
            Expectation = expectation,
            Cvar = options.CvarAlpha < 1 ? seen.Cvar(options.CvarAlpha) : expectation,
            Options = options with { Backend = objective.Runner.Backend },
            Shots = seen.Shots,
            Optimum = range.Optimum,
            Readout = Readout.Of(seen, circuit.Ansatz, range, options.Seed),
            IsExact = seen.IsExact,
            Truncation = seen.Truncation?.Reported(seen.RunAtHalfBond?.Invoke(cancellation), objective.Runner.TuningBond),
            UniformProbability = range.UniformProbability(circuit.Ansatz.UsesGroups),
            Samples = DistinctSamples(seen, options),
            Optimizer = optimizer,
            Interrupted = optimizer is not null && objective.IsCancelled,
        };
    }
}
