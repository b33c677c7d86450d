using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The expectation of one layer over γ and β, with the path that the optimiser took across it.</summary>
internal static class AngleLandscapeFigure
{
    /// <summary>The γ axis reaches this multiple of the tuned γ, which shows the far side of its valley.</summary>
    private const double ReachBeyondBest = 2.5;

    /// <summary>It also reaches this multiple of every γ that is marked.</summary>
    private const double ReachBeyondMarks = 1.2;

    /// <summary>A backend without a list of amplitudes spends about as long on one term as others do on this many.</summary>
    private const double AmplitudesForTerm = 64;

    /// <summary>A state that is truncated for tuning takes about as long as this many amplitudes.</summary>
    private const double AmplitudesOfTruncated = 1 << 21;

    private static readonly Pen ReportedAnglesPen = new(Pen.Black, Pattern.DashDotsWithDiamonds, Width: 3.5);

    public static Figure Of(QaoaResult result, IBackend exact, CancellationToken cancellation)
    {
        Point[] path = [.. Improvements(OneLayerSteps(result, exact, cancellation)).Select(PointOf)];
        List<Series> series = [new("the optimiser's path", Mark.LineAndPoints, new Pen(Pen.Vermilion), path)];
        if (result.Circuit.Gamma.Length == 1)
        {
            var reported = new Point(result.Circuit.Gamma[0], result.Circuit.Beta[0]);
            series.Add(new Series("the reported angles", Mark.Points, ReportedAnglesPen, [reported]));
        }

        Point[] marks = [.. series.SelectMany(each => each.Points)];
        (double Low, double High) gamma = GammaRange(marks, bestGamma: path[^1].X);
        (double Low, double High) beta = BetaRange(marks);
        Ansatz ansatz = result.Circuit.Ansatz;
        IBackend scanner = (exact as ITruncatingBackend)?.ForTuning(ansatz) ?? exact;
        (int side, string accuracy) = Probe(ansatz.Bind([gamma.High, beta.Low]), scanner, cancellation);
        double[,] expectations = Scan(ansatz, gamma, beta, side, scanner, cancellation);

        var across = new Axis("γ") { Range = gamma };
        var up = new Axis("β") { Range = beta };
        return new Figure($"The expectation of one layer, {accuracy}", across, up, series)
        {
            HeatMap = new HeatMap("expectation", gamma, beta, expectations, Diverging: false),
            Width = 760,
            Height = 560,
        };
    }

    /// <summary>Tuning usually starts at one layer. If this run did not, one layer is tuned now, to have a path.</summary>
    private static IEnumerable<TuningStep> OneLayerSteps(QaoaResult result, IBackend exact, CancellationToken cancellation)
    {
        if (result.Steps.Count > 0 && result.Steps[0].Gamma.Length == 1)
        {
            return result.Steps.Where(step => step.Gamma.Length == 1);
        }

        var options = new QaoaOptions
        {
            Circuit = result.Circuit.Ansatz.Options,
            Backend = exact,
            Top = 0,
        };
        return Qaoa.Tune(result.Circuit.Qubo, 1, options, progress: null, cancellation).Steps;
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

    private static Point PointOf(TuningStep step)
    {
        string detail = $"γ {(Cell)step.Gamma[0]}, β {(Cell)step.Beta[0]}\nvalue {(Cell)step.Value}";
        return new Point(step.Gamma[0], step.Beta[0], Detail: detail);
    }

    private static (double Low, double High) GammaRange(Point[] marks, double bestGamma)
    {
        double low = Math.Min(0, ReachBeyondMarks * marks.Min(mark => mark.X));
        double high = Math.Max(ReachBeyondBest * Math.Abs(bestGamma), ReachBeyondMarks * marks.Max(mark => mark.X));
        return (low, high);
    }

    /// <summary>At least from −π/2 to π/2, which is one period of the X mixer.</summary>
    private static (double Low, double High) BetaRange(Point[] marks)
    {
        double reach = Math.Max(Math.PI / 2, marks.Max(mark => Math.Abs(mark.Y)));
        return (-reach, reach);
    }

    private static double[,] Scan(
        Ansatz ansatz,
        (double Low, double High) gamma,
        (double Low, double High) beta,
        int side,
        IBackend exact,
        CancellationToken cancellation
    )
    {
        var expectations = new double[side, side];
        for (int column = 0; column < side; column++)
        {
            double cellGamma = double.Lerp(gamma.Low, gamma.High, column / (side - 1.0));
            for (int row = 0; row < side; row++)
            {
                double cellBeta = double.Lerp(beta.Low, beta.High, row / (side - 1.0));
                using Distribution state = exact.Run(ansatz.Bind([cellGamma, cellBeta]), cancellation);
                expectations[column, row] = state.Expectation();
            }
        }

        return expectations;
    }

    /// <summary>One run shows how fine a grid can be afforded, and what to say of its accuracy.</summary>
    private static (int Side, string Accuracy) Probe(Circuit circuit, IBackend backend, CancellationToken cancellation)
    {
        using Distribution state = backend.Run(circuit, cancellation);
        if (state.Truncation is { Fidelity: < 1 } kept)
        {
            return (GridSide(AmplitudesOfTruncated), $"approximate, at bond {kept.Bond}");
        }

        double amplitudes = state.ListsStrings
            ? state.Blocks.Sum(block => (double)block.Count)
            : AmplitudesForTerm * circuit.Qubo.Terms.Length;
        return (GridSide(amplitudes), "without noise");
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
