using MathNet.Numerics.LinearAlgebra;

namespace QuantumRail.Quantum;

/// <summary>The angles γ_1…γ_p, β_1…β_p, and the lowest value seen on the way to them.</summary>
internal sealed record TunedAngles(double[] Angles, double Lowest);

/// <summary>Finds good angles: a scan of ramps, and then a local search at each depth that the start passes through.</summary>
internal sealed class AngleTuner(AngleObjective objective, QaoaOptions options)
{
    private const int EvaluationsForLayer = 100;

    private readonly Qubo qubo = objective.Ansatz.Qubo;
    private readonly SeededRandom random = new(SeededRandom.Derive(options.Seed, 1));

    /// <summary>The optimiser in use. It is known after the scan, which shows whether values are noisy.</summary>
    public Optimizer Optimizer =>
        options.Optimizer ?? objective switch
        {
            { IsNoisy: true } => Optimizer.Spsa,
            { HasGradient: true } => Optimizer.Bfgs,
            _ => Optimizer.NelderMead,
        };

    /// <summary>The angles γ_1…γ_p, β_1…β_p.</summary>
    public double[] Tune(int layers)
    {
        if (layers == 0)
        {
            return [];
        }

        objective.Prepare(layers);
        if (options.Gibbs)
        {
            return TuneGibbs(layers);
        }

        return options.StartAngles is { } given ? TuneFrom(given, layers) : TuneEach(layers).Last();
    }

    /// <summary>The tuned angles at each depth that the start passes through, ending with the given one.</summary>
    public IEnumerable<double[]> TuneEach(int layers) => TuneEach(layers, Budget(layers));

    private int Budget(int layers) => options.MaxEvaluations ?? EvaluationsForLayer * layers;

    private double[] TuneGibbs(int layers)
    {
        var gibbs = new GibbsTuner(objective, ImproveAngles);
        gibbs.Begin();
        int forStarts = Math.Max(1, Budget(layers) / 3);
        double[][] starts = options switch
        {
            { StartAngles: { } given } => [given.AtDepth(layers)],
            { Start: AngleStart.Ramp } => gibbs.BestRamps(layers, forStarts),
            _ => [TuneEach(layers, forStarts).Last()],
        };
        return gibbs.Tune(starts, Budget(layers));
    }

    private double[] TuneFrom(Angles given, int layers)
    {
        double[] start = given.AtDepth(layers);

        // The first evaluation shows whether values are noisy, which decides the optimiser.
        objective.Value(start);
        var frame = new AngleFrame(layers, 1 / Ramp.StrongestField(qubo), fourier: false);
        return ImproveAngles(frame, start, EnergySpread.Unit(objective.Ansatz), Budget(layers) - 1).Angles;
    }

    private IEnumerable<double[]> TuneEach(int layers, int budget)
    {
        int firstDepth = options.Start == AngleStart.Ramp ? layers : 1;
        var scan = RampScan.Run(qubo, objective, firstDepth, Math.Max(1, budget / 3));
        var tuned = new TunedAngles(scan.Angles, double.PositiveInfinity);
        for (int depth = firstDepth; depth <= layers; depth++)
        {
            var frame = new AngleFrame(depth, scan.GammaUnit, options.Start == AngleStart.Fourier);
            int evaluations = ShareOfDepth(budget - objective.Steps.Count, depth, layers);
            tuned = depth == firstDepth
                ? Improve(frame, frame.Coordinates(scan.Angles), scan.ValueUnit, evaluations)
                : AddLayer(frame, tuned, scan.ValueUnit, evaluations);
            yield return tuned.Angles;
        }
    }

    /// <summary>
    /// What is left of the budget is shared among the remaining depths, in proportion to their number of angles.
    /// </summary>
    private static int ShareOfDepth(int left, int depth, int layers)
    {
        long sumOfDepths = (long)(layers + depth) * (layers - depth + 1) / 2;
        return (int)((long)left * depth / sumOfDepths);
    }

    /// <summary>The same state with one more layer, whose β is 0.</summary>
    private static double[] WithIdleLayer(double[] angles)
    {
        int layers = angles.Length / 2;
        double[] gamma = angles[..layers];
        return [.. gamma, gamma[^1], .. angles[layers..], 0];
    }

    /// <summary>A quarter of the budget is kept for a second start, from which the new layer cannot make things worse.</summary>
    private TunedAngles AddLayer(AngleFrame frame, TunedAngles before, double unit, int evaluations)
    {
        bool canCompare = double.IsFinite(before.Lowest) && Optimizer != Optimizer.Spsa && !objective.IsNoisy;
        int reserve = canCompare ? evaluations / 4 : 0;
        TunedAngles deeper = Improve(frame, frame.Deepen(before.Angles), unit, evaluations - reserve);
        if (canCompare && deeper.Lowest > before.Lowest)
        {
            deeper = Improve(frame, frame.Coordinates(WithIdleLayer(before.Angles)), unit, reserve);
        }

        return deeper with { Lowest = Math.Min(before.Lowest, deeper.Lowest) };
    }

    private TunedAngles Improve(AngleFrame frame, Vector<double> start, double unit, int evaluations)
    {
        var search = new LocalSearch(objective, frame.Matrix, unit, evaluations);
        Vector<double> best = evaluations > 0 ? search.Run(Optimizer, start, random) : start;
        return new TunedAngles(frame.Angles(best), search.Lowest);
    }

    private TunedAngles ImproveAngles(AngleFrame frame, double[] start, double unit, int evaluations) =>
        Improve(frame, frame.Coordinates(start), unit, evaluations);
}
