namespace QuantumRail.Optimization;

/// <summary>
/// Sets QAOA against its controls, from the same start and with the same number of candidates, in two ways. Each refiner gets
/// one try at each of the very same windows. Each also runs the whole refinement loop for the same number of rounds. One more
/// control spends QAOA's evaluations on a longer front stage.
/// </summary>
internal sealed class AblationExperiment : IExperiment
{
    private const int UsualRuns = 50;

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
        Algorithm hybrid = ChooseHybrid(bench.Options.Algorithms);
        foreach (Trial trial in bench.Trials(UsualRuns).Where(trial => trial.Algorithm == hybrid))
        {
            yield return () => new AblationRun(bench, trial).Measure();
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) =>
        Statistics.Summarize(
            rows,
            ["objective", "refiner"],
            ["value", "cost", "windowsImproved", "windowGain", "evaluations", "seconds"],
            BaselineOf
        );

    /// <summary>QAOA is compared with random flips, and everything else with QAOA.</summary>
    private static string BaselineOf(string refiner) => refiner == "qaoa" ? "perturb" : "qaoa";

    /// <summary>QPSO-QAOA if it is among the algorithms, and otherwise their first hybrid.</summary>
    private static Algorithm ChooseHybrid(IEnumerable<Algorithm> algorithms)
    {
        Algorithm[] hybrids = [.. algorithms.Where(Algorithms.IsHybrid)];
        if (hybrids.Length == 0)
        {
            throw new InputException("the ablation needs a hybrid among the algorithms: qga-qaoa, qpso-qaoa or qsa-qaoa");
        }

        return hybrids.Contains(Algorithm.QpsoQaoa) ? Algorithm.QpsoQaoa : hybrids[0];
    }
}
