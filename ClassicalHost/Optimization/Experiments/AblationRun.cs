using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>One run of the ablation: a short front stage, and then each refiner and each control from its answer.</summary>
internal sealed class AblationRun
{
    /// <summary>The front stage's usual budget here. It is short, to leave room to improve.</summary>
    private const int ShortBudget = 200;

    /// <summary>The rounds of each refiner's loop, and the number of windows that all share in each direction.</summary>
    private const int Rounds = 20;

    /// <summary>What a given scheme gets by default, since the short front stage leaves as much to do.</summary>
    private const WindowKind Kind = WindowKind.Mixed;

    private readonly Bench bench;
    private readonly Trial trial;
    private readonly SolveOptions hybrid;
    private readonly SolveOptions frontStageOnly;

    public AblationRun(Bench bench, Trial trial)
    {
        this.bench = bench;
        this.trial = trial;
        hybrid = bench.Settings(trial, ShortBudget);
        frontStageOnly = hybrid with { Algorithm = trial.Algorithm.Unrefined() };
    }

    public Row[] Measure()
    {
        SolveResult start = bench.Solve(bench.Options.Scenario, frontStageOnly);
        List<SharedWindow> windows = ChooseWindows(start);

        Row none = Describe("none", start, start.FrontStageEvaluations);
        Row perturb = MeasureRefiner(Refiner.Perturb, start, windows);
        Row qaoa = MeasureRefiner(Refiner.Qaoa, start, windows);
        Row exhaustive = MeasureRefiner(Refiner.Exhaustive, start, windows);
        Row longer = MeasureLongerFrontStage(start.Scenario, qaoa.Number("evaluations") / start.Parts.Count);
        return [none, perturb, qaoa, exhaustive, longer];
    }

    private List<SharedWindow> ChooseWindows(SolveResult start)
    {
        List<SharedWindow> windows = [];
        foreach ((ISearchProblem problem, PartResult part) in Scheduler.Problems(start.Scenario, hybrid).Zip(start.Parts))
        {
            // Each direction draws from a stream of its own.
            var random = new SeededRandom(SeededRandom.Derive(trial.Seed, -1 - windows.Count));
            for (int round = 0; round < Rounds; round++)
            {
                int qubits = hybrid.Refinement.Window;
                if (problem.ChooseWindow(part.Best.Genes, Kind, qubits, random, bench.Cancellation) is { } window)
                {
                    windows.Add(new SharedWindow(problem, part.Best.Cost, window, random.NextSeed()));
                }
            }
        }

        return windows;
    }

    private Row MeasureRefiner(Refiner kind, SolveResult start, List<SharedWindow> windows)
    {
        var refinement = new RefinementOptions { Refiner = kind, Rounds = Rounds, Patience = Rounds, WindowKind = Kind };
        SolveOptions options = hybrid with { Refinement = refinement };

        IRefiner refiner = Refiners.For(options, bench.Cancellation);
        double[] gains = [.. windows.Select(window => GainOfOneTry(refiner, window)).DefaultIfEmpty(0)];

        SolveResult refined = Scheduler.Refine(start.Scenario, start.Scheme, options, null, bench.Cancellation);
        Row row = Describe(Names<Refiner>.Of(kind), refined, start.FrontStageEvaluations + refined.Refinement.Evaluations);
        row["windowsImproved"] = (double)gains.Count(gain => gain > 0) / gains.Length;
        row["windowGain"] = gains.Average();
        return row;
    }

    private double GainOfOneTry(IRefiner refiner, SharedWindow shared)
    {
        IReadOnlyList<string> candidates = refiner.Propose(shared.Window, shared.Seed, bench.Cancellation).Strings;
        IEnumerable<double> costs = candidates.Select(bits => shared.Problem.Evaluate(shared.Window.Apply(bits)));
        double best = costs.DefaultIfEmpty(shared.StartCost).Min();
        if (!Elite.IsBetter(best, shared.StartCost))
        {
            return 0;
        }

        return shared.StartCost - best;
    }

    private Row MeasureLongerFrontStage(Scenario scenario, double evaluationsPerDirection)
    {
        var frontStage = new FrontStageOptions { Evaluations = (int)Math.Min(int.MaxValue, evaluationsPerDirection) };
        SolveResult result = bench.Solve(scenario, frontStageOnly with { FrontStage = frontStage });
        return Describe("longer front stage", result, result.FrontStageEvaluations);
    }

    private Row Describe(string refiner, SolveResult result, long evaluations) =>
        new(trial.Row)
        {
            ["refiner"] = refiner,
            ["value"] = result.FinalValue,
            ["cost"] = result.Cost.Total,
            ["evaluations"] = evaluations,
            ["circuits"] = result.Refinement.Circuits,
            ["seconds"] = result.Seconds,
        };

    /// <summary>A window on the front stage's answer, which every refiner tries with the same seed.</summary>
    private sealed record SharedWindow(ISearchProblem Problem, double StartCost, Window Window, long Seed);
}
