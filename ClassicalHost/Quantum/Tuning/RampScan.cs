namespace QuantumRail.Quantum;

/// <summary>
/// The best of a few ramps. A useful γ is about one over the energy change of a move, and with coefficients from 2 to 400 that
/// cannot be told in advance: under an XY mixer, for one, the large one-hot penalties are constant. So the scale is measured.
/// </summary>
/// <param name="Angles">The best ramp.</param>
/// <param name="GammaUnit">The change of γ that matters about as much as one radian of β.</param>
/// <param name="ValueUnit">About how far the objective can fall.</param>
internal sealed record RampScan(double[] Angles, double GammaUnit, double ValueUnit)
{
    private const int MostScales = 12;

    // The grid runs from a small phase for the strongest field to a large one for the weakest term, at most 1,000 times weaker.
    private const double SmallPhase = 0.15;
    private const double LargePhase = 0.8;
    private const double WidestRange = 1000;

    /// <summary>Tuning tends to gain a few times the spread of the scan.</summary>
    private const double GainForSpread = 4;

    /// <summary>The spread that is assumed for a flat objective, as a share of the strongest field.</summary>
    private const double LeastSpread = 1e-6;

    private static readonly double[] OtherBetas = [-0.2, -0.7, -1.1, 0.4];

    /// <summary>Tries γ on a logarithmic grid that spans the coefficients, and then some other β at the best γ.</summary>
    public static RampScan Run(Qubo qubo, AngleObjective objective, int layers, int budget)
    {
        var tried = new List<(double Gamma, double Beta, double Value)>();
        void Try(double gamma, double beta) => tried.Add((gamma, beta, objective.Value(objective.Ramp(layers, gamma, beta))));

        double strongest = Ramp.StrongestField(qubo);
        foreach (double gamma in GammaGrid(qubo, strongest, budget))
        {
            Try(gamma, Ramp.UsualBeta);
        }

        double bestGamma = tried.MinBy(point => point.Value).Gamma;
        foreach (double beta in OtherBetas.Take(budget - tried.Count))
        {
            Try(bestGamma, beta);
        }

        (_, double bestBeta, double lowest) = tried.MinBy(point => point.Value);
        double spread = Math.Max(tried.Max(point => point.Value) - lowest, LeastSpread * strongest);
        double[] best = objective.Ramp(layers, bestGamma, bestBeta);
        return new RampScan(best, bestGamma / Math.Abs(Ramp.UsualBeta), GainForSpread * spread);
    }

    /// <summary>About one γ for each doubling.</summary>
    private static IEnumerable<double> GammaGrid(Qubo qubo, double strongest, int budget)
    {
        double weakestTerm = qubo.Terms.Select(term => Math.Abs(term.Weight) / 2).DefaultIfEmpty(1).Min();
        double smallest = SmallPhase / strongest;
        double largest = LargePhase / Math.Clamp(weakestTerm, strongest / WidestRange, strongest);
        int count = Math.Min(Math.Min(MostScales, budget), 2 + (int)Math.Log2(largest / smallest));
        return Enumerable.Range(0, count).Select(k => smallest * Math.Pow(largest / smallest, k / Math.Max(1, count - 1.0)));
    }
}
