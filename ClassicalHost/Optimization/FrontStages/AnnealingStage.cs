namespace QuantumRail.Optimization;

/// <summary>
/// A front stage that takes Metropolis steps at a geometrically falling temperature T. Accepting a rise Δ with probability
/// exp(−Δ/T) is the same as accepting it if Δ is at most T times an exponential draw. Drawing that threshold first lets a walker
/// stop costing a step as soon as it is too dear.
/// </summary>
internal abstract class AnnealingStage : IFrontStage
{
    // The paper's Table 3.
    private const int PaperIterations = 1000;
    private const double PaperTemperature = 100;
    private const double PaperCooling = 0.99;

    /// <summary>Past the paper's iterations the temperature falls so slowly that a level can last this many sweeps.</summary>
    private const int SweepsInLongRun = 16;

    public abstract string Name { get; }

    public long Budget(FrontStageOptions options) => (long)options.Replicas * (options.Iterations ?? PaperIterations);

    public void Search(SearchRun run) => Anneal(run, ScheduleFor(run));

    public void DeclareReads(SearchOptions options, OptionUse use)
    {
        FrontStageOptions own = options.FrontStage;
        use.Stage($"the {Name} front stage", nameof(own.Evaluations), nameof(own.Iterations), nameof(own.Replicas));
        use.Read(nameof(own.Temperature), nameof(own.Cooling));
    }

    /// <summary>The progress at each change of temperature, and the sweeps to make there. A sweep is a step a replica.</summary>
    protected static IEnumerable<(double Progress, int Sweeps)> Levels(SearchRun run)
    {
        for (long level = 0; !run.IsSpent; level++)
        {
            yield return (run.Progress, level < PaperIterations ? 1 : SweepsInLongRun);
        }
    }

    protected abstract void Anneal(SearchRun run, CoolingSchedule cooling);

    /// <summary>Table 3's temperatures go with its budget. With any other, they are fitted to the problem.</summary>
    private static CoolingSchedule ScheduleFor(SearchRun run)
    {
        FrontStageOptions options = run.Options;
        double logFall = (options.Iterations ?? PaperIterations) * Math.Log(options.Cooling ?? PaperCooling);
        if (!run.IsTimed && !options.IsFitted)
        {
            return new CoolingSchedule(options.Temperature ?? PaperTemperature, logFall);
        }

        (double hot, double cold) = run.FittedTemperatures();
        double first = options.Temperature ?? hot;
        if (options.Cooling is null)
        {
            logFall = Math.Log(Math.Min(1, cold / first));
        }

        return new CoolingSchedule(first, logFall);
    }

    /// <param name="First">The temperature at the start.</param>
    /// <param name="LogFall">The logarithm of the last temperature over the first.</param>
    protected readonly record struct CoolingSchedule(double First, double LogFall)
    {
        public double TemperatureAt(double progress) => First * Math.Exp(LogFall * progress);
    }
}
