namespace QuantumRail.Quantum;

/// <summary>The energies that a circuit gives, beside those of uniform sampling.</summary>
/// <param name="Lowest">The energy at which the first bin starts.</param>
/// <param name="Width">The width of a bin.</param>
/// <param name="Measured">The circuit's probability in each bin.</param>
/// <param name="Uniform">That of uniform sampling.</param>
/// <param name="IsSampled">Whether samples stand in for states that list no strings.</param>
internal sealed record EnergyHistogram(double Lowest, double Width, double[] Measured, double[] Uniform, bool IsSampled)
{
    private const int Bins = 50;
    private const int Samples = 5000;

    /// <summary>Bins have a width even if all energies are equal.</summary>
    private const double NarrowestBin = 1e-12;

    /// <summary>Keeps an energy on the edge of two bins out of the lower one, whatever its rounding. In bin widths.</summary>
    private const double EdgeTolerance = 1e-6;

    public static EnergyHistogram Of(QaoaResult result, IBackend exact, CancellationToken cancellation)
    {
        Distribution Observe(Circuit circuit, IBackend? backend, int? shots)
        {
            Distribution state = new Evaluator(backend).Run(circuit, Need.Samples, cancellation).Outcomes;
            return new ShotTaker(shots, result.Options.Seed, Samples).Take(state);
        }

        // With no layers, a circuit stays in its starting state, and those of the X and XY mixers are uniform.
        Qubo qubo = result.Circuit.Qubo;
        var uniformStart = new CircuitOptions { Mixer = result.Circuit.Ansatz.UsesGroups ? Mixer.XyRing : Mixer.X };
        using Distribution measured = Observe(result.Circuit, result.Options.Backend, result.Options.Shots);
        using Distribution uniform = Observe(new Ansatz(qubo, uniformStart).BindRamp(layers: 0), exact, shots: null);

        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        void Widen(double energy, double _)
        {
            lowest = Math.Min(lowest, energy);
            highest = Math.Max(highest, energy);
        }

        VisitEnergies(measured, Widen);
        VisitEnergies(uniform, Widen);

        // Whole-number energies get bins of whole width, so that no bin holds more levels than its neighbour.
        double narrowest = Math.Max((highest - lowest) / Bins, NarrowestBin);
        double width = qubo.Terms.All(term => double.IsInteger(term.Weight)) ? Math.Ceiling(narrowest) : narrowest;
        bool isSampled = uniform.Shots is not null;
        return new EnergyHistogram(lowest, width, Bin(measured, lowest, width), Bin(uniform, lowest, width), isSampled);
    }

    private static double[] Bin(Distribution distribution, double lowest, double width)
    {
        // The highest energy may start a bin of its own.
        var mass = new double[Bins + 1];
        VisitEnergies(distribution, (energy, probability) =>
        {
            mass[Math.Min(Bins, (int)((energy - lowest) / width + EdgeTolerance))] += probability;
        });
        return mass;
    }

    /// <summary>Passes each energy that can occur, and its probability. They are streamed, as there may be billions.</summary>
    private static void VisitEnergies(Distribution distribution, Action<double, double> visit) =>
        EnergyTail.Stream(distribution)((_, probabilities, energies) =>
        {
            for (int i = 0; i < probabilities.Length; i++)
            {
                if (probabilities[i] > Likeliest.Impossible)
                {
                    visit(distribution.Qubo.Offset + energies[i], probabilities[i]);
                }
            }
        });
}
