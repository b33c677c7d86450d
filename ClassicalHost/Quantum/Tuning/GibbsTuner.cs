using MathNet.Numerics.LinearAlgebra;

namespace QuantumRail.Quantum;

internal sealed class GibbsTuner(AngleObjective objective, QaoaOptions options, Func<Optimizer> optimizer)
{
    public double[] Tune(int layers, int budget)
    {
        double spread = EnergySpread.StandardDeviation(objective.Ansatz.Qubo, objective.Ansatz.UsesGroups);
        spread = spread > 0 ? spread : 1;
        objective.Eta = 8 / spread;
        double[] gammas = [0.2, 0.4, 0.7, 1.1];
        double[] betas = [-0.3, -0.6, -1, -1.5];
        double[] angles = gammas.SelectMany(g => betas.Select(b => Ramp.Of(layers, g / spread, b))).MinBy(objective.Value)!;
        var frame = new AngleFrame(layers, 1 / spread, false);
        Vector<double> x = frame.Coordinates(angles);
        foreach (double eta in (double[])[8, 32])
        {
            objective.Eta = eta / spread;
            x = new LocalSearch(objective, frame.Matrix, spread / eta, Math.Min(100, budget)).Run(optimizer(), x, new SeededRandom(options.Seed));
        }

        return frame.Angles(x);
    }
}
