using System.Runtime.ExceptionServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace QuantumRail.Quantum;

/// <summary>
/// Improves angles within a budget of evaluations. It works on coordinates x with angles = frame·x, and on values divided by
/// <paramref name="unit"/>, so that steps and tolerances near 1 suit a problem of any scale.
/// </summary>
internal sealed class LocalSearch(AngleObjective objective, Matrix<double> frame, double unit, int budget)
{
    private const double GradientTolerance = 1e-6;
    private const double StepTolerance = 1e-8;
    private const double ValueTolerance = 1e-9;
    private const double FirstSimplexEdge = 0.15;

    // Full BFGS keeps a square matrix, which for many parameters takes longer than the circuits.
    private const int MostForFullBfgs = 100;
    private const int StepsRemembered = 20;

    // The steps of central differences. On shots a small one would measure only the noise.
    private const double ExactDifference = 1e-5;
    private const double NoisyDifference = 0.05;

    /// <summary>A line search that has gone this far out has found no minimum.</summary>
    private const double FarthestCoordinate = 1e9;

    private readonly int lastStep = objective.Steps.Count + budget;
    private Vector<double>? best;

    // Values are measured from the first, since an offset in the energy would dull the relative stopping rules.
    private double? origin;

    // What an evaluation threw. MathNet wraps it in the same kind of exception as it throws for a stalled line search.
    private ExceptionDispatchInfo? failure;

    /// <summary>The lowest value seen.</summary>
    public double Lowest { get; private set; } = double.PositiveInfinity;

    /// <summary>The best coordinates found. Whatever an evaluation throws reaches the caller.</summary>
    public Vector<double> Run(Optimizer optimizer, Vector<double> start, SeededRandom random)
    {
        try
        {
            return optimizer switch
            {
                Optimizer.Bfgs => Bfgs(start),
                Optimizer.NelderMead => NelderMead(start),
                Optimizer.Spsa => Spsa.Minimize(Value, start, budget / 2, random),
            };
        }
        catch (Exception stop) when (stop is BudgetSpentException or OptimizationException)
        {
            failure?.Throw();

            // The budget is spent, or rounding has stalled a line search. Either way the best point so far stands.
            return best ?? start;
        }
    }

    private Vector<double> Bfgs(Vector<double> start)
    {
        IUnconstrainedMinimizer minimizer = start.Count <= MostForFullBfgs || frame.Storage.IsDense
            ? new BfgsMinimizer(GradientTolerance, StepTolerance, ValueTolerance, budget)
            : new LimitedMemoryBfgsMinimizer(GradientTolerance, StepTolerance, ValueTolerance, StepsRemembered, budget);
        minimizer.FindMinimum(ObjectiveFunction.Gradient(x => KeepFailure(ValueAndGradient, x)), start);
        return best ?? start;
    }

    private Vector<double> NelderMead(Vector<double> start)
    {
        Vector<double> edges = Vector<double>.Build.Dense(start.Count, FirstSimplexEdge);
        NelderMeadSimplex.Minimum(ObjectiveFunction.Value(x => KeepFailure(Value, x)), start, edges, ValueTolerance, budget);
        return best ?? start;
    }

    private T KeepFailure<T>(Func<Vector<double>, T> evaluate, Vector<double> x)
    {
        try
        {
            return evaluate(x);
        }
        catch (Exception error) when (error is not BudgetSpentException)
        {
            failure = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    private double Value(Vector<double> x)
    {
        double value = objective.Value(Angles(x));
        Remember(x, value);
        return Rescaled(value);
    }

    private (double, Vector<double>) ValueAndGradient(Vector<double> x)
    {
        if (objective.ValueAndGradient(Angles(x)) is not { } exact)
        {
            double value = Value(x);
            return (value, CentralDifferences(x));
        }

        Remember(x, exact.Value);
        Vector<double> byAngles = Vector<double>.Build.Dense(exact.Gradient);
        return (Rescaled(exact.Value), frame.TransposeThisAndMultiply(byAngles) / unit);
    }

    private Vector<double> CentralDifferences(Vector<double> x)
    {
        double size = objective.IsNoisy ? NoisyDifference : ExactDifference;
        Vector<double> gradient = Vector<double>.Build.Dense(x.Count);
        for (int k = 0; k < x.Count; k++)
        {
            Vector<double> step = Vector<double>.Build.Dense(x.Count);
            step[k] = size;
            double ahead = Value(x + step);
            double behind = Value(x - step);
            gradient[k] = (ahead - behind) / (2 * size);
        }

        return gradient;
    }

    private double[] Angles(Vector<double> x)
    {
        bool inRange = x.ForAll(coordinate => Math.Abs(coordinate) < FarthestCoordinate);
        if (objective.Steps.Count >= lastStep || !inRange)
        {
            throw new BudgetSpentException();
        }

        return [.. frame * x];
    }

    private void Remember(Vector<double> x, double value)
    {
        origin ??= value;
        if (value < Lowest)
        {
            Lowest = value;
            best = x.Clone();
        }
    }

    /// <summary>The first value becomes −1, and not 0, against which no change would be relatively small.</summary>
    private double Rescaled(double value) => (value - origin!.Value) / unit - 1;

    /// <summary>The only way to leave MathNet's minimisers early.</summary>
    private sealed class BudgetSpentException : Exception;
}
