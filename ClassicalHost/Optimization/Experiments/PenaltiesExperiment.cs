using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Sweeps λ = λ1 = λ2, and finds the exact ground energy, to show where ground states stop being valid.</summary>
internal sealed class PenaltiesExperiment : IExperiment
{
    /// <summary>Energies are shown, and told apart, to this many decimals.</summary>
    private const int Decimals = 6;

    private const double Tolerance = 1e-6;

    /// <summary>The step of the slope, as a share of λ. A power of two adds no rounding error.</summary>
    private const double RelativeStep = 1.0 / 4096;

    /// <summary>The values of λ, as multiples of <see cref="CompetingPenalty"/>.</summary>
    private static readonly double[] Multiples = [0.125, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 4, 8];

    public string[] Headline => ["direction", "penalty", "groundEnergy", "validEnergy", "violations", "groundStates"];

    public bool StudiesPaperQubo => true;

    public bool Repeats => false;

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        Penalties penalties = bench.Options.Scenario.Penalties;
        double unit = CompetingPenalty(penalties);
        SortedSet<double> sweep = [.. Multiples.Select(multiple => multiple * unit)];
        if (penalties.Track > 0)
        {
            sweep.Add(penalties.Track);
        }

        foreach (Scenario side in bench.Options.Scenario.ByDirection())
        {
            // At this λ, breaking a constraint costs more than all the congestion and track changes that it could save.
            double safeLambda = unit * (side.Trains.Length + 2 * side.Tracks.Max());
            var validEnergy = new Lazy<double>(() => GroundEnergy(side, safeLambda, bench.Cancellation));
            foreach (double lambda in sweep)
            {
                yield return () => [Measure(side, lambda, validEnergy.Value, bench.Cancellation)];
            }
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) => rows;

    /// <summary>The largest penalty that the one-hot penalties have to hold against, and at least 1.</summary>
    private static double CompetingPenalty(Penalties penalties) => Math.Max(1, Math.Max(penalties.Congestion, penalties.Switch));

    private static double GroundEnergy(Scenario side, double lambda, CancellationToken cancellation)
    {
        Direction direction = side.Trains[0].Direction;
        Scenario priced = side.With(side.Trains, side.Penalties with { Order = lambda, Track = lambda });
        double? energy = Elimination.LowestEnergy(new RailwayQubo(priced, direction).Qubo, cancellation);
        if (energy is null)
        {
            throw new InputException(
                $"the QUBO of the {side.Trains.Length} {Names<Direction>.Of(direction)} trains is too densely coupled "
                    + "for an exact ground energy"
            );
        }

        return energy.Value;
    }

    private static Row Measure(Scenario side, double lambda, double validEnergy, CancellationToken cancellation)
    {
        // A state's energy has the slope Σ (ones − 1)² in λ, summed over the constraints. So the ground energy's slope from
        // the left counts the violations of the ground state that has most.
        double step = lambda * RelativeStep;
        double groundEnergy = GroundEnergy(side, lambda, cancellation);
        double energyToTheLeft = GroundEnergy(side, lambda - step, cancellation);
        double violations = Math.Round((groundEnergy - energyToTheLeft) / step);
        return new Row
        {
            ["direction"] = Names<Direction>.Of(side.Trains[0].Direction),
            ["penalty"] = lambda,
            ["groundEnergy"] = Math.Round(groundEnergy, Decimals),
            ["validEnergy"] = Math.Round(validEnergy, Decimals),
            ["violations"] = violations,
            ["groundStates"] = Validity(violations, groundEnergy, validEnergy),
        };
    }

    private static string Validity(double violations, double groundEnergy, double validEnergy)
    {
        if (violations == 0)
        {
            return "all valid";
        }

        return groundEnergy < validEnergy - Tolerance ? "none valid" : "some valid";
    }
}
