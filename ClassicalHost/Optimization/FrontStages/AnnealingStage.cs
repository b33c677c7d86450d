namespace QuantumRail.Optimization;

/// <summary>A front stage that takes Metropolis steps at a geometrically falling temperature.</summary>
internal abstract class AnnealingStage : IFrontStage
{
    private const int UsualIterations = 1000;
    private const double UsualTemperature = 100;
    private const double UsualCooling = 0.99;

    private (double Hot, double Cold)? measured;

    public long Budget(FrontStageOptions options) => (long)options.Replicas * (options.Iterations ?? UsualIterations);

    public void Search(SearchRun run)
    {
        // Table 3's temperatures go with its budget. With any other, the range that suits the problem is measured.
        FrontStageOptions options = run.Options;
        measured ??= run.IsTimed || options.IsFitted ? run.Problem.Temperatures(run.Random) : null;
        double hot = options.Temperature ?? measured?.Hot ?? UsualTemperature;
        double logFall =
            options.Cooling is null && measured is (_, double cold)
                ? Math.Log(Math.Min(1, cold / hot))
                : (options.Iterations ?? UsualIterations) * Math.Log(options.Cooling ?? UsualCooling);
        Anneal(run, progress => hot * Math.Exp(logFall * progress));
    }

    /// <summary>The progress at each change of temperature, and the sweeps to make there. A long run changes it less often than each sweep.</summary>
    protected static IEnumerable<(double Progress, int Sweeps)> Levels(SearchRun run)
    {
        for (int level = 0; !run.Done; level++)
        {
            yield return (run.Progress, level < UsualIterations ? 1 : 16);
        }
    }

    protected abstract void Anneal(SearchRun run, Func<double, double> temperatureAt);
}
