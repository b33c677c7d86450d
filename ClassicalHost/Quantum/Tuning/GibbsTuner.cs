namespace QuantumRail.Quantum;

/// <summary>
/// Tunes the Gibbs objective −ln⟨exp(−ηE)⟩. At a small η it is smooth, and at a large
/// one it rewards the lowest energy alone. So η rises in steps, and each search starts where the one before it ended.
/// </summary>
/// <param name="objective">Its η is set here.</param>
/// <param name="improve">Searches from some angles, in a frame, with a unit of value and a number of evaluations.</param>
internal sealed class GibbsTuner(AngleObjective objective, Func<AngleFrame, double[], double, int, TunedAngles> improve)
{
    /// <summary>Local minima differ, and this many starts find a good one at a few times the cost of one.</summary>
    private const int Starts = 3;

    // η and γ are for energies in standard deviations. The grid of ramps spans those that did well on small railway QUBOs.
    private const double FirstEta = 8;
    private static readonly double[] LaterEtas = [32, 128, 512];
    private static readonly double[] RampGammas = [0.2, 0.4, 0.7, 1.1];
    private static readonly double[] RampBetas = [-0.3, -0.6, -1, -1.5];

    private readonly double spread = EnergySpread.Unit(objective.Ansatz);

    /// <summary>Puts the objective at its first η, for which any start is chosen.</summary>
    public void Begin() => objective.Eta = FirstEta / spread;

    /// <summary>The best few linear ramps of a grid.</summary>
    public double[][] BestRamps(int layers, int evaluations)
    {
        IEnumerable<double[]> grid =
            from gamma in RampGammas
            from beta in RampBetas
            select objective.Ramp(layers, gamma / spread, beta);
        double[][] ramps = [.. grid.Take(evaluations)];
        double[] values = Array.ConvertAll(ramps, objective.Value);
        Array.Sort(values, ramps);
        return [.. ramps.Take(Starts)];
    }

    /// <summary>Improves each start at the first η, and the best of them at the later ones, until the budget is spent.</summary>
    public double[] Tune(double[][] starts, int budget)
    {
        // On shots a large η sees only the luckiest of them.
        double[] laterEtas = objective.IsNoisy ? LaterEtas[..1] : LaterEtas;
        int searchesLeft = starts.Length + laterEtas.Length;
        var results = new List<TunedAngles>();
        foreach (double[] start in starts)
        {
            results.Add(Improve(start, FirstEta, (budget - objective.Steps.Count) / searchesLeft));
            searchesLeft--;
        }

        double[] angles = results.MinBy(result => result.Lowest)!.Angles;
        foreach (double eta in laterEtas)
        {
            angles = Improve(angles, eta, (budget - objective.Steps.Count) / searchesLeft).Angles;
            searchesLeft--;
        }

        return angles;
    }

    private TunedAngles Improve(double[] angles, double eta, int evaluations)
    {
        objective.Eta = eta / spread;
        var frame = AngleFrame.Rescaling(objective.Ansatz, objective.Bind(angles).Layers, 1 / spread);
        return improve(frame, angles, spread / eta, evaluations);
    }
}
