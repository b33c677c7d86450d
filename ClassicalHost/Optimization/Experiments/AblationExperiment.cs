namespace QuantumRail.Optimization;

/// <summary>
/// Sets QAOA against its controls, from the same start and with the same number of candidates, in two ways. Each refiner gets one try at each
/// of the very same windows. And each runs the whole loop for the same rounds, where the windows agree until the refiners' answers part.
/// One more control spends QAOA's evaluations on a longer front stage.
/// </summary>
internal sealed class AblationExperiment : IExperiment
{
    private const int UsualRuns = 50;
    private const int ShortBudget = 200;
    private const int Rounds = 20;

    public string[] Headline =>
        [
            "objective",
            "refiner",
            "value",
            "valueCi",
            "windowsImproved",
            "windowsImprovedCi",
            "baseline",
            "difference",
            "differenceCi",
            "verdict",
        ];

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        Algorithm[] hybrids = [.. bench.Options.Algorithms.Where(HybridSearch.IsHybrid)];
        Algorithm hybrid =
            hybrids.Length == 0
                ? throw new InputException("the ablation needs a hybrid among the algorithms: qga-qaoa, qpso-qaoa or qsa-qaoa")
            : hybrids.Contains(Algorithm.QpsoQaoa) ? Algorithm.QpsoQaoa
            : hybrids[0];
        return bench
            .Trials(UsualRuns)
            .Where(trial => trial.Algorithm == hybrid)
            .Select(trial => (Func<Row[]>)(() => Run(bench, trial)));
    }

    /// <summary>QAOA is compared with random flips, and everything else with QAOA.</summary>
    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(
            rows,
            ["objective", "refiner"],
            ["value", "cost", "windowsImproved", "windowGain", "evaluations", "seconds"],
            refiner => refiner == "qaoa" ? "perturb" : "qaoa"
        );

    private static Row[] Run(Bench bench, Trial trial)
    {
        SolveOptions settings = bench.Settings(trial, ShortBudget);
        SolveOptions frontOnly = settings with { Algorithm = HybridSearch.FrontStageOf(trial.Algorithm) };
        SolveResult start = bench.Solve(bench.Options.Scenario, frontOnly);
        Row Describe(string refiner, SolveResult result, long evaluations) =>
            new(trial.Row)
            {
                ["refiner"] = refiner,
                ["value"] = result.FinalValue,
                ["cost"] = result.Cost.Total,
                ["evaluations"] = evaluations,
                ["circuits"] = result.Refinement.Circuits,
                ["seconds"] = result.Seconds,
            };

        List<(ISearchProblem Problem, Candidate Start, Window Window, long Seed)> windows = [];
        foreach ((ISearchProblem problem, PartResult part) in Scheduler.Problems(start.Scenario, settings).Zip(start.Parts))
        {
            var random = new SeededRandom(SeededRandom.Derive(trial.Seed, -1 - windows.Count));
            windows.AddRange(
                Enumerable
                    .Range(0, Rounds)
                    .Select(_ => problem.ChooseWindow(part.Best.Genes, settings.Refinement.Window, random, bench.Cancellation))
                    .OfType<Window>()
                    .Select(window => (problem, part.Best, window, random.NextSeed()))
            );
        }

        List<Row> rows = [Describe("none", start, start.FrontStageEvaluations)];
        foreach (Refiner kind in (Refiner[])[Refiner.Perturb, Refiner.Qaoa, Refiner.Exhaustive])
        {
            SolveOptions own = settings with
            {
                Refinement = new RefinementOptions
                {
                    Refiner = kind,
                    Rounds = Rounds,
                    Patience = Rounds,
                },
            };
            IRefiner refiner = IRefiner.For(own, bench.Cancellation);
            double[] gains =
            [
                .. windows
                    .Select(each =>
                        refiner
                            .Propose(each.Window, each.Seed, bench.Cancellation)
                            .Strings.Min(bits => each.Problem.Evaluate(each.Window.Apply(bits)))
                            is var best
                        && Elite.IsBetter(best, each.Start.Cost)
                            ? each.Start.Cost - best
                            : 0
                    )
                    .DefaultIfEmpty(),
            ];
            SolveResult refined = Scheduler.Refine(start.Scenario, start.Scheme, own, null, bench.Cancellation);
            rows.Add(
                new Row(Describe(Names<Refiner>.Of(kind), refined, start.FrontStageEvaluations + refined.Refinement.Evaluations))
                {
                    ["windowsImproved"] = gains.Average(gain => gain > 0 ? 1.0 : 0),
                    ["windowGain"] = gains.Average(),
                }
            );
        }

        int budget = (int)
            Math.Min(int.MaxValue, rows.Single(row => row["refiner"].Text == "qaoa").Number("evaluations") / start.Parts.Count);
        SolveResult longer = bench.Solve(
            start.Scenario,
            frontOnly with
            {
                FrontStage = new FrontStageOptions { Evaluations = budget },
            }
        );
        return [.. rows, Describe("longer front stage", longer, longer.FrontStageEvaluations)];
    }
}
