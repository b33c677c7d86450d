using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The problem, the angles and the outcome of a QAOA run. The last two take more simulation.</summary>
internal sealed class QaoaFigures(QaoaResult result, CancellationToken cancellation)
{
    private const int MostCells = 130;
    private const int Bins = 50;

    private readonly Qubo qubo = result.Circuit.Qubo;
    private readonly Ansatz ansatz = result.Circuit.Ansatz;

    // Exact and fast, whatever the run itself used.
    private readonly IBackend exact =
        result.Options.Backend as SubspaceBackend
        ?? result.Options.Backend as StateVectorBackend
        ?? (IBackend)new StateVectorBackend();

    public Figure Matrix()
    {
        int side = Math.Min(qubo.Variables, MostCells);
        var weights = new double[side, side];
        foreach (Term term in qubo.Terms.Where(term => term.J < side))
        {
            weights[term.J, term.I] = term.Weight;
        }

        return new Figure(
            side < qubo.Variables ? $"The QUBO's weights, for its first {side} variables" : "The QUBO's weights",
            new Axis("variable j") { IsWhole = true, Range = (-0.5, side - 0.5) },
            new Axis("variable i") { IsWhole = true, Range = (side - 0.5, -0.5) },
            []
        )
        {
            HeatMap = new HeatMap("weight of z_i·z_j", (0, side - 1), (0, side - 1), weights, Diverging: true),
            Width = 700,
            Height = 620,
        };
    }

    public Figure Landscape()
    {
        // Tuning usually starts at one layer. If this run did not, one layer is tuned now, to have a path to show.
        IEnumerable<TuningStep> steps = result.Steps is [{ Gamma.Length: 1 }, ..]
            ? result.Steps.Where(step => step.Gamma.Length == 1)
            : Qaoa.Tune(
                qubo,
                1,
                new QaoaOptions
                {
                    Circuit = ansatz.Options,
                    Backend = exact,
                    Top = 0,
                },
                null,
                cancellation
            ).Steps;
        List<TuningStep> path = [];
        foreach (TuningStep step in steps.Where(step => path.Count == 0 || step.Value < path[^1].Value))
        {
            path.Add(step);
        }

        List<Series> series =
        [
            new(
                "the optimiser's path",
                Mark.LineAndPoints,
                new Pen(Pen.Vermilion),
                [
                    .. path.Select(step => new Point(
                        step.Gamma[0],
                        step.Beta[0],
                        Detail: $"γ {(Cell)step.Gamma[0]}, β {(Cell)step.Beta[0]}\nvalue {(Cell)step.Value}"
                    )),
                ]
            ),
        ];
        if (result.Circuit.Gamma is [double own])
        {
            series.Add(
                new Series(
                    "the reported angles",
                    Mark.Points,
                    new Pen("#000000", 3, 3.5),
                    [new Point(own, result.Circuit.Beta[0])]
                )
            );
        }

        Point[] shown = [.. series.SelectMany(each => each.Points)];
        (double Low, double High) gamma = (
            Math.Min(0, 1.2 * shown.Min(point => point.X)),
            Math.Max(2.5 * Math.Abs(path[^1].Gamma[0]), 1.2 * shown.Max(point => point.X))
        );
        double beta = Math.Max(Math.PI / 2, shown.Max(point => Math.Abs(point.Y)));
        double amplitudes =
            exact is SubspaceBackend ? new Partition(qubo).Strings : Math.Pow(2, qubo.Variables);
        int side =
            amplitudes <= 1 << 17 ? 41
            : amplitudes <= 1 << 21 ? 17
            : 9;
        var values = new double[side, side];
        for (int cell = 0; cell < values.Length; cell++)
        {
            (double across, double up) = (cell / side / (side - 1.0), cell % side / (side - 1.0));
            using Distribution state = exact.Run(
                ansatz.Bind([double.Lerp(gamma.Low, gamma.High, across), double.Lerp(-beta, beta, up)]),
                cancellation
            );
            values[cell / side, cell % side] = state.Expectation();
        }

        return new Figure(
            "The expectation of one layer, without noise",
            new Axis("γ") { Range = gamma },
            new Axis("β") { Range = (-beta, beta) },
            series
        )
        {
            HeatMap = new HeatMap("expectation", gamma, (-beta, beta), values, Diverging: false),
            Width = 760,
            Height = 560,
        };
    }

    public Figure Energies()
    {
        // With no layers, the X and XY mixers' starting states are the uniform ones.
        bool oneHot = ansatz.Options.Mixer is Mixer.XyRing or Mixer.XyComplete;
        using Distribution uniform = exact.Run(
            new Ansatz(qubo, new CircuitOptions { Mixer = oneHot ? Mixer.XyRing : Mixer.X }).Bind([]),
            cancellation
        );
        using Distribution measured = new AngleObjective(ansatz, result.Options, null, cancellation).Observe(
            result.Circuit,
            cancellation
        );
        (string Name, Action<ChunkVisitor> Stream)[] both =
        [
            ("QAOA", EnergyTail.Stream(measured)),
            (oneHot ? "uniform over one-hot strings" : "uniform", EnergyTail.Stream(uniform)),
        ];
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        Array.ForEach(both, each =>
            Visit(each.Stream, (_, energy) => (low, high) = (Math.Min(low, energy), Math.Max(high, energy)))
        );

        // Whole-number energies get bins of whole width, so that no bin holds more levels than its neighbour.
        double width = qubo.Terms.All(term => double.IsInteger(term.Weight))
            ? Math.Max(1, Math.Ceiling((high - low) / Bins))
            : Math.Max((high - low) / Bins, 1e-12);
        return new Figure(
            "The distribution of energies",
            new Axis("energy"),
            new Axis("probability"),
            [
                .. both.Select(
                    (each, k) =>
                    {
                        var mass = new double[Bins + 1];
                        Visit(each.Stream, (probability, energy) =>
                            mass[Math.Min(Bins, (int)((energy - low) / width + 1e-6))] += probability
                        );
                        return new Series(
                            each.Name,
                            Mark.Bars,
                            Pen.Nth(k),
                            [
                                .. mass.Index()
                                    .Where(bin => bin.Item > 0)
                                    .Select(bin => new Point(
                                        low + width * (bin.Index + 0.44 * k - 0.22),
                                        bin.Item,
                                        Detail: $"{each.Name}\nenergy from {(Cell)(low + width * bin.Index)}: {(Cell)bin.Item}"
                                    )),
                            ]
                        )
                        {
                            BarWidth = 0.42 * width,
                        };
                    }
                ),
            ]
        );
    }

    private void Visit(Action<ChunkVisitor> stream, Action<double, double> visit) =>
        stream(
            (_, probabilities, energies) =>
            {
                for (int i = 0; i < probabilities.Length; i++)
                {
                    if (probabilities[i] > Likeliest.Impossible)
                    {
                        visit(probabilities[i], qubo.Offset + energies[i]);
                    }
                }
            }
        );
}
