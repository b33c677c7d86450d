using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Sweeps λ = λ1 = λ2, and finds each QUBO's exact ground energy over all strings, to show where ground states stop being valid.</summary>
internal sealed class PenaltiesExperiment : IExperiment
{
    // As multiples of the congestion penalty, against which the one-hot penalties have to hold.
    private static readonly double[] Multiples = [0.125, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 4, 8];

    public string[] Headline => ["direction", "penalty", "groundEnergy", "validEnergy", "violations", "groundStates"];

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        Penalties usual = bench.Options.Scenario.Penalties;
        double unit = Math.Max(1, Math.Max(usual.Congestion, usual.Switch));
        IEnumerable<double> sweep = Multiples
            .Select(multiple => multiple * unit)
            .Append(usual.Track)
            .Where(lambda => lambda > 0)
            .Distinct()
            .Order();
        return bench
            .Options.Scenario.ByDirection()
            .SelectMany(side =>
            {
                double Ground(double lambda) => GroundEnergy(side, lambda, bench.Cancellation);
                var valid = new Lazy<double>(() => Ground(unit * (side.Trains.Length + 2 * side.Tracks.Max())));
                return sweep.Select(lambda => (Func<Row[]>)(() => [Measure(side, lambda, Ground, valid.Value)]));
            });
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) => rows;

    private static double GroundEnergy(Scenario side, double lambda, CancellationToken cancellation)
    {
        Direction direction = side.Trains[0].Direction;
        Scenario priced = side.With(side.Trains, side.Penalties with { Order = lambda, Track = lambda });
        return Elimination.LowestEnergy(new RailwayQubo(priced, direction).Qubo, cancellation)
            ?? throw new InputException(
                $"the QUBO of the {side.Trains.Length} {Names<Direction>.Of(direction)} trains is too densely coupled for an exact ground energy"
            );
    }

    private static Row Measure(Scenario side, double lambda, Func<double, double> groundAt, double valid)
    {
        // The ground energy's slope in λ is Σ (ones − 1)² over the constraints. From the left, it is that of the worst ground state.
        double step = lambda / 4096,
            ground = groundAt(lambda),
            violations = Math.Round((ground - groundAt(lambda - step)) / step);
        return new Row
        {
            ["direction"] = Names<Direction>.Of(side.Trains[0].Direction),
            ["penalty"] = lambda,
            ["groundEnergy"] = Math.Round(ground, 6),
            ["validEnergy"] = Math.Round(valid, 6),
            ["violations"] = violations,
            ["groundStates"] =
                violations == 0 ? "all valid"
                : ground < valid - 1e-6 ? "none valid"
                : "some valid",
        };
    }
}
