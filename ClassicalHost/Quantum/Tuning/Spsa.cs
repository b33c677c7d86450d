using MathNet.Numerics.LinearAlgebra;

namespace QuantumRail.Quantum;

/// <summary>Simultaneous perturbation stochastic approximation (Spall, 1998): a step costs two values in any dimension.</summary>
internal static class Spsa
{
    // Spall's recommended exponents, by which the steps and the perturbations shrink, and his stability constant.
    private const double GainExponent = 0.602;
    private const double PerturbationExponent = 0.101;
    private const double StabilityShare = 0.1;

    // In coordinates in which a good angle is about 0.4.
    private const double FirstStep = 0.1;
    private const double FirstPerturbation = 0.12;

    /// <summary>
    /// Slopes are divided by their root mean square so far, so the size of a step does not depend on the values.
    /// </summary>
    public static Vector<double> Minimize(
        Func<Vector<double>, double> value,
        Vector<double> start,
        int steps,
        SeededRandom random
    )
    {
        Vector<double> x = start;
        double stability = StabilityShare * steps;
        double squaredSlopes = 0;
        for (int k = 1; k <= steps; k++)
        {
            double perturbation = FirstPerturbation / Math.Pow(k, PerturbationExponent);
            Vector<double> direction = RandomSigns(x.Count, random);
            double ahead = value(x + perturbation * direction);
            double behind = value(x - perturbation * direction);
            double slope = (ahead - behind) / (2 * perturbation);
            squaredSlopes += slope * slope;
            if (squaredSlopes > 0)
            {
                double gain = FirstStep / Math.Sqrt(x.Count) * Math.Pow((1 + stability) / (k + stability), GainExponent);
                x -= gain * slope / Math.Sqrt(squaredSlopes / k) * direction;
            }
        }

        return x;
    }

    private static Vector<double> RandomSigns(int count, SeededRandom random)
    {
        Vector<double> signs = Vector<double>.Build.Dense(count);
        for (int k = 0; k < count; k++)
        {
            signs[k] = random.Chance(0.5) ? 1 : -1;
        }

        return signs;
    }
}
