using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumRail.Quantum;

/// <summary>
/// Finds good angles. A useful γ is about one over the energy change of a move, and with coefficients from 2 to 400 that cannot
/// be told in advance: under an XY mixer, for one, the large one-hot penalties are constant. So the scale is measured, by a scan.
/// </summary>
internal sealed class AngleTuner(Qubo qubo, AngleObjective objective, QaoaOptions options)
{
    private const int EvaluationsForLayer = 100;
    private const int MostScales = 12;

    // The start is the mixer's highest state and the goal is the energy's lowest, so γ and β want opposite signs.
    private const double UsualBeta = -0.4;
    private static readonly double[] OtherBetas = [-0.2, -0.7, -1.1, 0.4];

    private readonly SeededRandom random = new(SeededRandom.Derive(options.Seed, 1));
    private double gammaUnit;
    private double valueUnit;

    /// <summary>The optimiser in use. It is settled by the scan, which shows whether values are noisy.</summary>
    public Optimizer Optimizer =>
        options.Optimizer
        ?? (
            objective.IsNoisy ? Optimizer.Spsa
            : objective.HasAdjoint ? Optimizer.Bfgs
            : Optimizer.NelderMead
        );

    /// <summary>The angles γ_1…γ_p, β_1…β_p.</summary>
    public double[] Tune(int layers) => layers == 0 ? [] : TuneEach(layers).Last();

    /// <summary>The tuned angles at each depth that the start passes through, ending with the given one.</summary>
    public IEnumerable<double[]> TuneEach(int layers)
    {
        int budget = options.MaxEvaluations ?? EvaluationsForLayer * layers;
        int depth = options.Start == AngleStart.Ramp ? layers : 1;
        double[] angles = Scan(depth, Math.Max(1, budget / 3));
        for (double before = double.PositiveInfinity; depth <= layers; depth++)
        {
            // What is left is shared among the remaining depths, in proportion to their number of angles.
            int share = (int)((budget - objective.Steps.Count) * 2L * depth / ((long)(layers + depth) * (layers - depth + 1)));
            Matrix<double> frame = Frame(depth);
            Vector<double> Coordinates(double[] some) => frame.Solve(Vector<double>.Build.Dense(some));
            (double[] Angles, double Value) Improve(Vector<double> start, int evaluations)
            {
                var search = new LocalSearch(objective, frame, valueUnit, evaluations);
                return ([.. frame * (evaluations > 0 ? search.Run(Optimizer, start, random) : start)], search.Lowest);
            }

            bool canFallBack = double.IsFinite(before) && Optimizer != Optimizer.Spsa && !objective.IsNoisy;
            (double[] found, double value) = Improve(
                angles.Length == 2 * depth ? Coordinates(angles) : Deepen(angles, frame),
                canFallBack ? share - share / 4 : share
            );
            if (canFallBack && value > before)
            {
                // A last layer with β = 0 changes nothing, so from there one more layer cannot do worse.
                (found, value) = Improve(
                    Coordinates([.. angles[..(depth - 1)], angles[depth - 2], .. angles[(depth - 1)..], 0]),
                    share / 4
                );
            }

            (angles, before) = (found, Math.Min(before, value));
            yield return angles;
        }
    }

    /// <summary>Angles of a plausible size, for a circuit that is to be shown or measured and not simulated.</summary>
    public static double[] Untuned(Qubo qubo, int layers) => Ramp(layers, 0.4 / StrongestField(qubo), UsualBeta);

    /// <summary>The root mean square of the field on the spin that feels the most.</summary>
    private static double StrongestField(Qubo qubo)
    {
        Ising ising = qubo.ToIsing();
        double[] squares = [.. ising.Fields.Select(field => field * field)];
        foreach ((int i, int j, double weight) in ising.Couplings)
        {
            (squares[i], squares[j]) = (squares[i] + weight * weight, squares[j] + weight * weight);
        }

        return squares.Max() > 0 ? Math.Sqrt(squares.Max()) : 1;
    }

    /// <summary>A linear ramp with the given means: γ rises from 0, and β falls to 0.</summary>
    private static double[] Ramp(int layers, double gamma, double beta) =>
        [
            .. Enumerable.Range(0, layers).Select(l => gamma * (2 * l + 1) / layers),
            .. Enumerable.Range(0, layers).Select(l => beta * (2 * (layers - l) - 1) / layers),
        ];

    private static IEnumerable<double> Stretch(double[] angles)
    {
        if (angles.Length == 1)
        {
            return [angles[0], angles[0]];
        }

        var curve = LinearSpline.InterpolateSorted([.. angles.Select((_, l) => l / (angles.Length - 1.0))], angles);
        return Enumerable.Range(0, angles.Length + 1).Select(l => curve.Interpolate((double)l / angles.Length));
    }

    /// <summary>Tries ramps with γ on a logarithmic grid that spans the coefficients, and then some other β at the best γ.</summary>
    private double[] Scan(int layers, int budget)
    {
        double strongest = StrongestField(qubo);
        double weakest = Math.Clamp(
            qubo.Terms.Select(term => Math.Abs(term.Weight) / 2).DefaultIfEmpty(1).Min(),
            strongest / 1000,
            strongest
        );
        (double smallest, double largest) = (0.15 / strongest, 0.8 / weakest);
        int scales = Math.Min(Math.Min(MostScales, budget), 2 + (int)Math.Log2(largest / smallest));
        var tried = new List<(double Gamma, double Beta, double Value)>();
        void Try(double gamma, double beta) => tried.Add((gamma, beta, objective.Value(Ramp(layers, gamma, beta))));
        for (int k = 0; k < scales; k++)
        {
            Try(smallest * Math.Pow(largest / smallest, k / Math.Max(1, scales - 1.0)), UsualBeta);
        }

        double bestGamma = tried.MinBy(point => point.Value).Gamma;
        foreach (double other in OtherBetas.Take(budget - scales))
        {
            Try(bestGamma, other);
        }

        (_, double bestBeta, double lowest) = tried.MinBy(point => point.Value);
        double spread = tried.Max(point => point.Value) - lowest;
        (gammaUnit, valueUnit) = (bestGamma / Math.Abs(UsualBeta), 4 * Math.Max(spread, 1e-6 * strongest));
        return Ramp(layers, bestGamma, bestBeta);
    }

    /// <summary>The matrix that turns the optimiser's coordinates into angles.</summary>
    private Matrix<double> Frame(int layers)
    {
        Matrix<double> Waves(Func<double, double> wave) =>
            options.Start == AngleStart.Fourier
                ? Matrix<double>.Build.Dense(layers, layers, (l, k) => wave((k + 0.5) * (l + 0.5) * Math.PI / layers))
                : Matrix<double>.Build.DenseIdentity(layers);
        return (gammaUnit * Waves(Math.Sin)).DiagonalStack(Waves(Math.Cos));
    }

    /// <summary>The starting coordinates for one more layer.</summary>
    private Vector<double> Deepen(double[] angles, Matrix<double> frame)
    {
        int layers = angles.Length / 2;
        if (options.Start != AngleStart.Fourier)
        {
            return frame.Solve(Vector<double>.Build.Dense([.. Stretch(angles[..layers]), .. Stretch(angles[layers..])]));
        }

        double[] amplitudes = [.. Frame(layers).Solve(Vector<double>.Build.Dense(angles))];
        return Vector<double>.Build.Dense([.. amplitudes[..layers], 0, .. amplitudes[layers..], 0]);
    }
}
