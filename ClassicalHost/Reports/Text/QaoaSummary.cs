using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QAOA result in plain sentences and tables.</summary>
internal static class QaoaSummary
{
    /// <summary>The error of a mean energy, as a share of the sum of the weights: some 500 roundings of a double.</summary>
    private const double RoundingError = 1e-13;

    private const int SignificantDigits = 6;
    private const int DigitsOfError = 3;
    private const int MostParametersShown = 60;

    /// <summary>Such as "4 qubits, 2 layers, x mixer".</summary>
    public static string Shape(Circuit circuit)
    {
        CircuitOptions options = circuit.Ansatz.Options;
        string kind = circuit.Ansatz.IsQaoa
            ? $"{Names<Mixer>.Of(options.Mixer)} mixer"
            : $"ansatz {options.Ansatz.Name} with {Spelling.Count(circuit.Parameters.Length, "parameter")}";
        return $"{Spelling.Count(circuit.Qubo.Variables, "qubit")}, {Spelling.Count(circuit.Layers, "layer")}, {kind}";
    }

    /// <summary>The circuit, how it was tuned, and its angles in a form that can be pasted into a command.</summary>
    public static List<string> Setting(QaoaResult result)
    {
        Circuit circuit = result.Circuit;
        CircuitOptions options = circuit.Ansatz.Options;
        string run = $"{Shape(circuit)}, on {result.Backend}";
        if (result.Shots is { } shots)
        {
            run += $", estimated from {Spelling.Count(shots, "shot")}";
        }

        List<string> lines = [options.Kernels.IsBuiltIn ? $"{run}." : $"{run}. The Q# is that of {options.Kernels.Folder}."];
        if (circuit.Ansatz.Options.HasDevice && result.Shots is null)
        {
            lines.Add("Routing changes no probability without noise, so these figures are those of any layout.");
        }

        if (result.Optimizer is { } optimizer)
        {
            string objective = result.Options.Gibbs ? " on the Gibbs objective" : "";
            string evaluations = Spelling.Count(result.Evaluations, "evaluation");
            lines.Add($"Tuned by {Names<Optimizer>.Of(optimizer)}{objective} in {evaluations}.");
        }

        if (circuit.Parameters.Length > 0)
        {
            lines.Add(AsFlags(circuit));
        }

        if (result.Interrupted)
        {
            lines.Add("Interrupted: these are the best angles so far.");
        }

        lines.AddRange(BackendLimits(result));
        lines.AddRange(result.Notes);
        return lines;
    }

    public static string BestOfSamples(QaoaResult result, string cost) =>
        $"The best of {Spelling.Count(result.Readout.Samples, "sample")} costs {cost} on the simulator.";

    /// <summary>A row for each figure that is known.</summary>
    public static Table Figures(QaoaResult result)
    {
        List<Cell[]> rows = [];
        void AddIfKnown(string name, double? value)
        {
            if (value is { } known)
            {
                rows.Add([name, Digits(known)]);
            }
        }

        Qubo qubo = result.Circuit.Qubo;
        string truncated = result.Truncation is { Fidelity: < 1 } ? " (approximate)" : "";
        string estimated = result.Readout.IsValidityEstimated ? " (from the samples)" : truncated;
        AddIfKnown($"expectation{truncated}", ZeroIfRoundingError(result.Expectation, qubo));
        AddIfKnown("its standard error", result.StandardError);
        AddIfKnown("expectation with readouts mitigated", result.Mitigated?.Expectation);
        AddIfKnown("expectation after postselection", ZeroIfRoundingError(result.Postselected?.Expectation, qubo));
        AddIfKnown("the same at half the bond", result.Truncation?.ExpectationAtHalfBond);
        if (result.Options.CvarAlpha < 1)
        {
            AddIfKnown($"CVaR at {result.Options.CvarAlpha.Text()}{truncated}", ZeroIfRoundingError(result.Cvar, qubo));
        }

        AddIfKnown("optimum", ZeroIfRoundingError(result.Optimum, qubo));
        AddIfKnown($"probability of a valid answer{estimated}", result.Readout.ValidProbability);
        AddIfKnown("share kept by postselection", result.Postselected?.Kept);
        AddIfKnown($"probability of the optimum{truncated}", result.OptimumProbability);
        AddIfKnown("the same by uniform sampling", result.UniformProbability);
        AddIfKnown("probability of the optimum after postselection", result.Postselected?.OptimumProbability);
        AddIfKnown($"approximation ratio{estimated}", result.ApproximationRatio);
        AddIfKnown("the same after postselection", result.Postselected?.ApproximationRatio);
        return new Table(["figure", "value"], rows);
    }

    /// <summary>The tables of a run under their headings: its likeliest strings, and its observables if it has them.</summary>
    public static IEnumerable<(string Heading, Table Table)> Tables(QaoaResult result)
    {
        if (result.Top.Count > 0)
        {
            IEnumerable<string> marks = result.Top.Select(outcome => outcome.IsValid ? "" : "invalid");
            Table strings = Strings(result);
            yield return ("The likeliest strings", marks.Any(mark => mark != "") ? strings.WithColumn("", marks) : strings);
        }

        if (result.Observables is { } known)
        {
            Table marginals = new(["variable", "chance of 1"], [.. known.Marginals.Select((p, j) => (Cell[])[j, p])]);
            Table pairs = new(["i", "j", "⟨ZiZj⟩"], [.. known.Correlations.Select(pair => (Cell[])[pair.I, pair.J, pair.Value])]);
            if (result.Mitigated?.Observables is { } mitigated)
            {
                marginals = marginals.WithCells("mitigated", mitigated.Marginals.Select(chance => (Cell)chance));
                pairs = pairs.WithCells("mitigated", mitigated.Correlations.Select(pair => (Cell)pair.Value));
            }

            yield return ("Marginals", marginals);
            yield return ("Correlations", pairs);
        }
    }

    /// <summary>The likeliest strings and, if the QUBO has a legend, what they stand for.</summary>
    public static Table Strings(QaoaResult result)
    {
        List<Cell[]> rows = [];
        foreach (Outcome outcome in result.Top)
        {
            rows.Add([outcome.Bits, outcome.Probability, outcome.Energy]);
        }

        var table = new Table(["bits", "probability", "energy"], rows);
        Qubo qubo = result.Circuit.Qubo;
        if ((qubo.Legend ?? PaperLegend.OfReleasedExport(qubo)) is not { } legend)
        {
            return table;
        }

        foreach (string column in legend.Columns)
        {
            table = table.WithColumn(column, result.Top.Select(outcome => legend.Read(column, outcome.Bits)));
        }

        return table;
    }

    /// <summary>How far the figures can be trusted, and what stands in for the likeliest strings if there are none.</summary>
    private static IEnumerable<string> BackendLimits(QaoaResult result)
    {
        if (result.Truncation is { } truncation)
        {
            if (truncation.TuningBond < truncation.Bond)
            {
                yield return $"The angles were tuned at bond {truncation.TuningBond}, to save time.";
            }

            yield return Accuracy(truncation, result);
        }

        if (result.BestSample is not { } best)
        {
            yield return "This backend gives the exact mean energy, and no strings.";
        }
        else if (result.Readout.BestUniformEnergy is { } uniform)
        {
            string samples = Spelling.Count(result.Readout.Samples, "sample");
            string energies = $"{Digits(best.Energy)}, against {Digits(uniform)} by uniform sampling";
            yield return $"The best of {samples} has energy {energies}:";
            yield return best.Bits;
        }
    }

    private static string Accuracy(Truncation truncation, QaoaResult result)
    {
        if (truncation.Fidelity == 1)
        {
            return $"The state fits within bond {truncation.Bond}, so nothing was truncated.";
        }

        // Next to 1, it is the loss that has the digits.
        string rounded = truncation.Fidelity.Significant(DigitsOfError);
        string fidelity = rounded == "1" ? $"1 − {(1 - truncation.Fidelity).Significant(DigitsOfError)}" : rounded;
        string warning = $"APPROXIMATE: the state was truncated to bond {truncation.Bond}, with a fidelity of about {fidelity}.";
        if (truncation.ExpectationAtHalfBond is not { } coarser)
        {
            return warning;
        }

        string shots = result.Shots is null ? "" : ", shot noise included";
        string move = Math.Abs(coarser - result.Expectation).Significant(DigitsOfError);
        return $"{warning} Halving the bond moves the expectation by {move}{shots}. The error may be larger than that.";
    }

    /// <summary>An energy that should be 0 comes out as rounding error, on the scale of the weights.</summary>
    private static double? ZeroIfRoundingError(double? energy, Qubo qubo)
    {
        double error = RoundingError * qubo.Terms.Sum(term => Math.Abs(term.Weight));
        return energy is { } known && Math.Abs(known) < error ? 0 : energy;
    }

    private static string AsFlags(Circuit circuit)
    {
        if (circuit.Ansatz.IsQaoa)
        {
            return $"--gamma {Angles(circuit.Gamma)} --beta {Angles(circuit.Beta)}";
        }

        return circuit.Parameters.Length <= MostParametersShown
            ? $"--parameters {Angles(circuit.Parameters)}"
            : "The parameters are in the JSON of --json or --out, which --angles reads.";
    }

    private static string Angles(IEnumerable<double> angles) => string.Join(',', angles.Select(Digits));

    // Adding 0.0 turns −0 into 0.
    private static string Digits(double value) => (value + 0.0).Significant(SignificantDigits);
}
