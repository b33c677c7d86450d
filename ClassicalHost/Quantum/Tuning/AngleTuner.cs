using MathNet.Numerics.LinearAlgebra;

namespace QuantumRail.Quantum;

/// <summary>Some parameters, and the lowest value seen on the way to them.</summary>
internal sealed record TunedAngles(double[] Angles, double Lowest);

/// <summary>Finds good angles: a scan of ramps, and then a local search at each depth that the start passes through.</summary>
internal sealed class AngleTuner(AngleObjective objective, QaoaOptions options)
{
    private const int EvaluationsForLayer = 100;

    /// <summary>An ansatz file has more parameters, and gets several starts.</summary>
    private const int EvaluationsForLayerOfFile = 500;

    /// <summary>The ramp suits an ansatz that is like QAOA. These random starts are for one that is not.</summary>
    private const int Restarts = 3;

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

    /// <summary>The parameters of a circuit of some layers.</summary>
    public double[] Tune(int layers)
    {
        if (objective.Ansatz.ParameterCount(layers) == 0)
        {
            return [];
        }

        objective.Prepare(layers);
        if (options.Gibbs)
        {
            return TuneGibbs(layers);
        }

        if (options.StartAngles is { } given)
        {
            return TuneFrom(given, layers);
        }

        return objective.Ansatz.IsQaoa ? TuneEach(layers).Last() : TuneFromSeveralStarts(layers);
    }

    /// <summary>The tuned angles at each depth that the start passes through, ending with the given one.</summary>
    public IEnumerable<double[]> TuneEach(int layers) => TuneEach(layers, Budget(layers));

    private int Budget(int layers) =>
        options.MaxEvaluations
        ?? Math.Max(1, layers) * (objective.Ansatz.IsQaoa ? EvaluationsForLayer : EvaluationsForLayerOfFile);

    /// <summary>Each search may use all that is left, so there is another start only if one has converged.</summary>
    private double[] TuneFromSeveralStarts(int layers)
    {
        int Left() => Budget(layers) - objective.Steps.Count;
        var scan = RampScan.Run(qubo, objective, layers, Math.Max(1, Budget(layers) / 3));
        var frame = AngleFrame.Rescaling(objective.Ansatz, layers, scan.GammaUnit);
        TunedAngles best = ImproveAngles(frame, scan.Angles, scan.ValueUnit, Left());
        for (int restart = 0; restart < Restarts && Left() > 0 && !objective.IsNoisy; restart++)
        {
            Vector<double> start = Vector<double>.Build.Dense(scan.Angles.Length, _ => 2 * random.NextDouble() - 1);
            TunedAngles other = Improve(frame, start, scan.ValueUnit, Left());
            best = other.Lowest < best.Lowest ? other : best;
        }

        return best.Angles;
    }

    private double[] TuneGibbs(int layers)
    {
        var gibbs = new GibbsTuner(objective, ImproveAngles);
        gibbs.Begin();
        int forStarts = Math.Max(1, Budget(layers) / 3);
        double[][] starts = options switch
        {
            { StartAngles: { } given } => [objective.StartFrom(given, layers)],
            { Start: AngleStart.Ramp } or { Circuit.Ansatz.IsQaoa: false } => gibbs.BestRamps(layers, forStarts),
            _ => [TuneEach(layers, forStarts).Last()],
        };
        return gibbs.Tune(starts, Budget(layers));
    }

    private double[] TuneFrom(Angles given, int layers)
    {
        double[] start = objective.StartFrom(given, layers);

        // The first evaluation shows whether values are noisy, which decides the optimiser.
        objective.Value(start);
        var frame = AngleFrame.Rescaling(objective.Ansatz, layers, 1 / Ramp.StrongestField(qubo));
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
