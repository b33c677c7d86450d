using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A histogram of the energies that a QAOA circuit gives, beside those of uniform sampling.</summary>
internal static class EnergiesFigure
{
    private const int Bins = 50;

    /// <summary>The samples that stand in for a state that lists no strings.</summary>
    private const int Samples = 5000;

    /// <summary>Bins have a width even if all energies are equal.</summary>
    private const double NarrowestBin = 1e-12;

    /// <summary>Keeps an energy on the edge of two bins out of the lower one, whatever its rounding. In bin widths.</summary>
    private const double EdgeTolerance = 1e-6;

    // The two bars of a bin stand either side of its lowest energy. In bin widths.
    private const double BarOffset = 0.22;
    private const double BarWidth = 0.42;

    public static Figure Of(QaoaResult result, IBackend exact, CancellationToken cancellation)
    {
        Ansatz ansatz = result.Circuit.Ansatz;
        var objective = new AngleObjective(ansatz, result.Options, null, cancellation) { ShotsIfUnlisted = Samples };
        using Distribution measuredState = objective.Observe(result.Circuit, cancellation);
        var withoutNoise = new QaoaOptions { Backend = exact };
        var control = new AngleObjective(ansatz, withoutNoise, null, cancellation) { ShotsIfUnlisted = Samples };
        using Distribution uniformState = control.Observe(UniformCircuit(ansatz), cancellation);
        var measured = new Spectrum(measuredState);
        var uniform = new Spectrum(uniformState);

        Binning bins = ChooseBins(ansatz.Qubo, [measured, uniform]);
        string uniformName = ansatz.UsesGroups ? "uniform over one-hot strings" : "uniform";
        Series[] series =
        [
            Histogram("QAOA", measured, bins, Pen.Nth(0), -BarOffset),
            Histogram(uniformName, uniform, bins, Pen.Nth(1), BarOffset),
        ];
        double tallest = series.SelectMany(each => each.Points).Max(bar => bar.Y);
        Axis probability = new Axis("probability").ForBarsUpTo(tallest);
        string source = uniformState.Shots is null ? "" : ", from samples";
        string truncated = result.Truncation is { Fidelity: < 1 } ? " of a truncated state" : "";
        return new Figure($"The distribution of energies{source}{truncated}", new Axis("energy"), probability, series);
    }

    /// <summary>With no layers, a circuit stays in its starting state, and those of the X and XY mixers are uniform.</summary>
    private static Circuit UniformCircuit(Ansatz ansatz)
    {
        var options = new CircuitOptions { Mixer = ansatz.UsesGroups ? Mixer.XyRing : Mixer.X };
        return new Ansatz(ansatz.Qubo, options).Bind([]);
    }

    private static Binning ChooseBins(Qubo qubo, Spectrum[] spectra)
    {
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        foreach (Spectrum spectrum in spectra)
        {
            spectrum.ForEach((energy, _) =>
            {
                lowest = Math.Min(lowest, energy);
                highest = Math.Max(highest, energy);
            });
        }

        // Whole-number energies get bins of whole width, so that no bin holds more levels than its neighbour.
        double width = Math.Max((highest - lowest) / Bins, NarrowestBin);
        bool isWhole = qubo.Terms.All(term => double.IsInteger(term.Weight));
        return new Binning(lowest, isWhole ? Math.Ceiling(width) : width);
    }

    private static Series Histogram(string name, Spectrum spectrum, Binning bins, Pen pen, double offset)
    {
        // The highest energy may start a bin of its own.
        var mass = new double[Bins + 1];
        spectrum.ForEach((energy, probability) =>
        {
            mass[bins.IndexOf(energy)] += probability;
        });

        var bars = new List<Point>();
        foreach ((int bin, double probability) in mass.Index())
        {
            if (probability > 0)
            {
                string detail = $"{name}\nenergy from {(Cell)bins.EnergyAt(bin)}: {(Cell)probability}";
                bars.Add(new Point(bins.EnergyAt(bin + offset), probability, Detail: detail));
            }
        }

        return new Series(name, Mark.Bars, pen, bars) { BarWidth = BarWidth * bins.Width };
    }

    private readonly record struct Binning(double Lowest, double Width)
    {
        public int IndexOf(double energy) => Math.Min(Bins, (int)((energy - Lowest) / Width + EdgeTolerance));

        public double EnergyAt(double bin) => Lowest + Width * bin;
    }

    /// <summary>The energies of a distribution, with their probabilities. They are streamed, as there may be billions.</summary>
    private sealed class Spectrum(Distribution distribution)
    {
        private readonly Action<ChunkVisitor> stream = EnergyTail.Stream(distribution);
        private readonly double offset = distribution.Qubo.Offset;

        /// <summary>Passes each energy that can occur, and its probability.</summary>
        public void ForEach(Action<double, double> visit)
        {
            stream((_, probabilities, energies) =>
            {
                for (int i = 0; i < probabilities.Length; i++)
                {
                    if (probabilities[i] > Likeliest.Impossible)
                    {
                        visit(offset + energies[i], probabilities[i]);
                    }
                }
            });
        }
    }
}
