using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace QuantumRail.Quantum;

/// <summary>
/// Improves angles within a budget of evaluations. It works on coordinates x with angles = frame·x, and on values divided by
/// <paramref name="unit"/>, so that steps and tolerances near 1 suit a problem of any scale.
/// </summary>
internal sealed class LocalSearch(AngleObjective objective, Matrix<double> frame, double unit, int budget)
{
    private readonly int lastStep = objective.Steps.Count + budget;
    private Vector<double>? best;

    // Values are measured from the first, since an offset in the energy would dull the relative stopping rules.
    private double? origin;

    /// <summary>The lowest value seen.</summary>
    public double Lowest { get; private set; } = double.PositiveInfinity;

    public Vector<double> Run(Optimizer optimizer, Vector<double> start, SeededRandom random)
    {
        try
        {
            switch (optimizer)
            {
                case Optimizer.Bfgs:
                    new BfgsMinimizer(1e-6, 1e-8, 1e-9, budget).FindMinimum(ObjectiveFunction.Gradient(ValueAndGradient), start);
                    break;
                case Optimizer.NelderMead:
                    NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Value), start, start.Map(_ => 0.15), 1e-9, budget);
                    break;
                default:
                    return Spsa(start, random);
            }
        }
        catch (Exception stop) when (stop is BudgetSpentException or OptimizationException)
        {
            // The budget is spent, or rounding has stalled a line search. Either way the best point so far stands.
        }

        return best ?? start;
    }

    /// <summary>Spall's method with his gain exponents. The first gradients set the gain so that steps start at about 0.1.</summary>
    private Vector<double> Spsa(Vector<double> x, SeededRandom random)
    {
        int steps = budget / 2;
        double squares = 0,
            stability = 0.1 * steps;
        for (int k = 1; k <= steps; k++)
        {
            double reach = 0.12 / Math.Pow(k, 0.101);
            Vector<double> direction = Vector<double>.Build.Dense(x.Count, _ => random.Chance(0.5) ? 1 : -1);
            double slope = (Value(x + reach * direction) - Value(x - reach * direction)) / (2 * reach);
            squares += slope * slope;
            double gain = 0.1 / Math.Sqrt(x.Count) * Math.Pow((1 + stability) / (k + stability), 0.602);
            x -= squares > 0 ? gain * slope / Math.Sqrt(squares / k) * direction : 0 * direction;
        }

        return x;
    }

    private double Value(Vector<double> x) => Note(x, objective.Value(Angles(x)));

    private (double, Vector<double>) ValueAndGradient(Vector<double> x)
    {
        if (objective.Adjoint(Angles(x)) is var (value, gradient))
        {
            return (Note(x, value), frame.TransposeThisAndMultiply(Vector<double>.Build.Dense(gradient)) / unit);
        }

        double reach = objective.IsNoisy ? 0.05 : 1e-5;
        Vector<double> Axis(int k) => Vector<double>.Build.Dense(x.Count, j => j == k ? reach : 0);
        return (Value(x), Vector<double>.Build.Dense(x.Count, k => (Value(x + Axis(k)) - Value(x - Axis(k))) / (2 * reach)));
    }

    private double[] Angles(Vector<double> x) =>
        objective.Steps.Count < lastStep && x.ForAll(coordinate => Math.Abs(coordinate) < 1e9)
            ? [.. frame * x]
            : throw new BudgetSpentException();

    private double Note(Vector<double> x, double value)
    {
        if (value < Lowest)
        {
            (Lowest, best) = (value, x.Clone());
        }

        return (value - (origin ??= value)) / unit - 1;
    }

    /// <summary>The only way to leave MathNet's minimisers early.</summary>
    private sealed class BudgetSpentException : Exception;
}
