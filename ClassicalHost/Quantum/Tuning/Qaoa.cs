namespace QuantumRail.Quantum;

/// <summary>Runs QAOA on a QUBO, at given angles or at angles that it tunes.</summary>
public static partial class Qaoa
{
    private const string NothingToPostselect = "Nothing is postselected, as this backend lists no strings. Take shots to do so.";

    private const string NothingToMitigate =
        "No readout is mitigated. That takes a noisy run, or an outside backend on a calibrated device, "
        + "and readouts that do better than chance.";

    /// <summary>
    /// Runs the circuit at the options' angles, or else tunes them. If tuning is cancelled, it reports on the best so far.
    /// </summary>
    /// <param name="qubo">The problem.</param>
    /// <param name="options">The circuit, the backend and the optimiser.</param>
    /// <param name="progress">Told the number of evaluations so far.</param>
    /// <param name="cancellation">Ends the tuning early.</param>
    /// <exception cref="InputException">The angles, the options or the size do not fit.</exception>
    public static QaoaResult Run(
        Qubo qubo,
        QaoaOptions? options = null,
        IProgress<int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new QaoaOptions();
        var ansatz = new Ansatz(qubo, options.Circuit, cancellation);
        var objective = new AngleObjective(ansatz, options, progress, cancellation);
        QaoaResult result = options.Angles is null
            ? TuneAndMeasure(objective, options, cancellation)
            : Measure(ansatz.BindAngles(options.Angles, options.Layers, cancellation), objective, options, null, cancellation);
        try
        {
            return options.Figures ? result.WithFigures(cancellation) : result;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return result;
        }
    }

    private static QaoaResult TuneAndMeasure(AngleObjective objective, QaoaOptions options, CancellationToken cancellation)
    {
        Ansatz ansatz = objective.Ansatz;
        int layers = ansatz.LayersOf(options.StartAngles, options.Layers, cancellation);
        bool hasParameters = ansatz.ParameterCount(layers, cancellation) > 0;
        var tuner = new AngleTuner(objective, options);
        try
        {
            var circuit = new Circuit(ansatz, layers, [.. tuner.Tune(layers)]);
            return Measure(circuit, objective, options, hasParameters ? tuner.Optimizer : null, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && objective.Steps.Count > 0)
        {
            Circuit best = objective.Bind(objective.BestStep().Angles);
            return Measure(best, objective, options, tuner.Optimizer, CancellationToken.None, isInterrupted: true);
        }
        catch (InputException error) when (objective.Steps.Count > 0)
        {
            // Without a backend there are no figures, but a long tuning need not be lost.
            string best = string.Join(',', objective.BestStep().Angles.Select(angle => angle.Text()));
            throw new InputException($"{error.Message}\nThe best so far was `Parameters = {best}`.", error);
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

    /// <summary>A simulator's own errors, or for shots from outside, the calibration's. Null if none can be undone.</summary>
    private static Misreading[]? MisreadingsBehind(Distribution state, Circuit circuit, CancellationToken cancellation)
    {
        bool isFromOutside = state is { Shots: not null, Misreadings: null };
        Misreading[]? errors = isFromOutside ? NoisyCircuit.MisreadingsOf(circuit.Place(cancellation)) : state.Misreadings;
        return errors?.All(error => Math.Abs(error.Contrast) >= Mitigation.LeastContrast) == true ? errors : null;
    }

    private static string[] BackendNotes(AngleObjective objective, Evaluator reporter)
    {
        if ((reporter.Note ?? objective.Evaluator.Note) is { } note)
        {
            return [note];
        }

        string tunedOn = objective.Evaluator.Backend.Name;
        bool hasChanged = objective.Steps.Count > 0 && tunedOn != reporter.Backend.Name;
        return hasChanged ? [$"The angles were tuned on {tunedOn}, which gives the mean energy faster."] : [];
    }

    /// <summary>Where something was cut, the mean energy at half the bond shows how much that matters.</summary>
    private static double? MeanAtHalfBond(Circuit circuit, IBackend backend, Truncation kept, CancellationToken cancellation)
    {
        if (kept.Fidelity == 1 || backend.Capabilities.Bond is null or 1)
        {
            return null;
        }

        using Distribution coarser = backend.AtBond(kept.Bond / 2).Run(circuit, cancellation);
        return coarser.Expectation();
    }

    private static QaoaResult Measure(
        Circuit circuit,
        AngleObjective objective,
        QaoaOptions options,
        Optimizer? optimizer,
        CancellationToken cancellation,
        bool isInterrupted = false
    )
    {
        Need need = options.TunesMean && options.Samples is null ? Need.Report : Need.Samples;
        var evaluator = new Evaluator(options.Backend);
        if (isInterrupted)
        {
            // Someone who has cancelled the tuning does not want to wait for a run at the full bond.
            evaluator = evaluator.ForTuning(circuit, need, cancellation);
        }

        (Distribution state, evaluator) = evaluator.Run(circuit, need, cancellation);
        Misreading[]? misreadings = options.MitigateReadout ? MisreadingsBehind(state, circuit, cancellation) : null;
        using Distribution seen = objective.Shots.Take(state);
        bool keepsGroups = circuit.Ansatz.KeepsGroups(cancellation);
        var range = new ValidRange(circuit.Qubo, cancellation);
        double expectation = seen.Expectation();
        int? tuningBond = objective.Steps.Count > 0 ? objective.Evaluator.Backend.Capabilities.Bond : null;
        var readout = Readout.Of(seen, circuit.Ansatz, range, options.Seed);
        string[] unmet =
        [
            .. options.Postselect && readout.Quality is null ? [NothingToPostselect] : Array.Empty<string>(),
            .. options.MitigateReadout && misreadings is null ? [NothingToMitigate] : Array.Empty<string>(),
        ];
        return new QaoaResult(circuit, seen.Top(options.Top), objective.Steps)
        {
            Backend = evaluator.Backend.Name,
            Notes = [.. circuit.Ansatz.Notes, .. BackendNotes(objective, evaluator), .. unmet],
            Postselected = options.Postselect && readout.Quality is { } quality ? new Postselection(quality) : null,
            Mitigated = misreadings is null ? null : Mitigation.Of(seen, misreadings, options.Observables, cancellation),
            Expectation = expectation,
            Cvar = options.CvarAlpha < 1 ? seen.Cvar(options.CvarAlpha) : expectation,
            Options = options with { Gibbs = options.Gibbs, Backend = evaluator.Backend },
            Shots = seen.Shots,
            Optimum = range.Optimum,
            Readout = readout,
            IsExact = seen.IsExact,
            StandardError = seen.StandardError(),
            Observables = options.Observables ? Observables.Of(seen, cancellation) : null,
            Truncation = seen.Truncation?.Reported(
                MeanAtHalfBond(circuit, evaluator.Backend, seen.Truncation, cancellation),
                tuningBond
            ),
            UniformProbability = range.UniformProbability(keepsGroups),
            Samples = DistinctSamples(seen, options),
            Optimizer = optimizer,
            Interrupted = isInterrupted,
        };
    }
}
