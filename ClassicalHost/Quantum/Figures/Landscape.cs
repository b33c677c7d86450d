namespace QuantumRail.Quantum;

/// <summary>The expectation of one layer on a square grid of angles, with the path that the optimiser took across it.</summary>
/// <param name="Gamma">The first and the last γ.</param>
/// <param name="Beta">The first and the last β.</param>
/// <param name="Expectations">By γ and β.</param>
/// <param name="Path">The evaluations that improved on all before them.</param>
/// <param name="Bond">The bond that the states were cut to, or null if they are exact.</param>
internal sealed record Landscape(
    (double Low, double High) Gamma,
    (double Low, double High) Beta,
    double[,] Expectations,
    List<TuningStep> Path,
    int? Bond
)
{
    /// <summary>The γ axis reaches this multiple of the tuned γ, which shows the far side of its valley.</summary>
    private const double ReachBeyondBest = 2.5;

    /// <summary>It also reaches this multiple of every γ that is marked.</summary>
    private const double ReachBeyondMarks = 1.2;

    /// <summary>A backend without a list of amplitudes spends about as long on one term as others do on this many.</summary>
    private const double AmplitudesForTerm = 64;

    /// <summary>A state that is truncated for tuning takes about as long as this many amplitudes.</summary>
    private const double AmplitudesOfTruncated = 1 << 21;

    public static Landscape Of(QaoaResult result, IBackend exact, CancellationToken cancellation)
    {
        Circuit reported = result.Circuit;
        List<TuningStep> path = Improvements(OneLayerSteps(result, exact, cancellation));
        double[] gammas = [.. path.Select(step => step.Angles[0]), .. reported.Layers == 1 ? reported.Gamma : []];
        double[] betas = [.. path.Select(step => step.Angles[1]), .. reported.Layers == 1 ? reported.Beta : []];
        double lowestGamma = Math.Min(0, ReachBeyondMarks * gammas.Min());
        double highestGamma = Math.Max(ReachBeyondBest * Math.Abs(path[^1].Angles[0]), ReachBeyondMarks * gammas.Max());

        // At least one period of the X mixer.
        double reach = Math.Max(Math.PI / 2, betas.Max(Math.Abs));
        Circuit corner = reported.Ansatz.Bind([highestGamma], [-reach]);
        Evaluator scanner = new Evaluator(exact).ForTuning(corner, Need.Report, cancellation);
        (int side, int? bond) = Probe(corner, scanner, cancellation);
        var landscape = new Landscape((lowestGamma, highestGamma), (-reach, reach), new double[side, side], path, bond);
        foreach ((int column, int row, double gamma, double beta) in landscape.Cells())
        {
            using Distribution state = scanner.Run(reported.Ansatz.Bind([gamma], [beta]), Need.Mean, cancellation).Outcomes;
            landscape.Expectations[column, row] = state.Expectation();
        }

        return landscape;
    }

    public IEnumerable<(int Column, int Row, double Gamma, double Beta)> Cells()
    {
        int side = Expectations.GetLength(0);
        double At((double Low, double High) range, int step) => double.Lerp(range.Low, range.High, step / (side - 1.0));
        return
            from column in Enumerable.Range(0, side)
            from row in Enumerable.Range(0, side)
            select (column, row, At(Gamma, column), At(Beta, row));
    }

    /// <summary>Tuning usually starts at one layer. If this run did not, one layer is tuned now, to have a path.</summary>
    private static IEnumerable<TuningStep> OneLayerSteps(QaoaResult result, IBackend exact, CancellationToken cancellation)
    {
        if (result.Steps is [{ Layers: 1 }, ..])
        {
            return result.Steps.Where(step => step.Layers == 1);
        }

        var options = new QaoaOptions { Backend = exact };
        var objective = new AngleObjective(result.Circuit.Ansatz, options, null, cancellation);
        new AngleTuner(objective, options).Tune(layers: 1);
        return objective.Steps;
    }

    private static List<TuningStep> Improvements(IEnumerable<TuningStep> steps)
    {
        var improvements = new List<TuningStep>();
        foreach (TuningStep step in steps)
        {
            if (improvements.Count == 0 || step.Value < improvements[^1].Value)
            {
                improvements.Add(step);
            }
        }

        return improvements;
    }

    /// <summary>One run shows how fine a grid can be afforded, and whether the states are cut.</summary>
    private static (int Side, int? Bond) Probe(Circuit circuit, Evaluator scanner, CancellationToken cancellation)
    {
        using Distribution state = scanner.Run(circuit, Need.Mean, cancellation).Outcomes;
        if (state.Truncation is { Fidelity: < 1 } kept)
        {
            return (GridSide(AmplitudesOfTruncated), kept.Bond);
        }

        double amplitudes = state.ListsStrings
            ? state.Blocks.Sum(block => (double)block.Count)
            : AmplitudesForTerm * circuit.Qubo.Terms.Length;
        return (GridSide(amplitudes), null);
    }

    /// <summary>Each cell takes one run, so larger states get a coarser grid. An odd side puts a row at β = 0.</summary>
    private static int GridSide(double amplitudes) =>
        Math.Log2(amplitudes) switch
        {
            <= 17 => 41,
            <= 21 => 17,
            _ => 9,
        };
}
