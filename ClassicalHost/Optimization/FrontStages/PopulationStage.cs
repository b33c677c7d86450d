namespace QuantumRail.Optimization;

/// <summary>A front stage that evaluates a whole population in each iteration.</summary>
internal abstract class PopulationStage : IFrontStage
{
    /// <summary>From the paper's Table 3.</summary>
    private const int PaperIterations = 100;

    /// <summary>A limit on memory: a swarm keeps up to three doubles for each gene of each particle.</summary>
    private const long MostGenes = 50_000_000;

    public abstract string Name { get; }

    /// <summary>The options that it reads, besides the population and the budget.</summary>
    protected abstract string[] Reads { get; }

    public void DeclareReads(SearchOptions options, OptionUse use)
    {
        FrontStageOptions own = options.FrontStage;
        use.Stage($"the {Name} front stage", [nameof(own.Population), nameof(own.Evaluations), .. Reads]);
        use.ReadIf(own.Evaluations is null, nameof(own.Iterations));
    }

    public long Budget(FrontStageOptions options) => (long)options.Population * (options.Iterations ?? PaperIterations);

    public void Search(SearchRun run)
    {
        int population = run.Options.Population;
        int genes = run.Sizes.Count;
        if ((long)population * genes > MostGenes)
        {
            throw new InputException(
                $"a population of {population} with {Spelling.Count(genes, "gene")} each is past the limit of "
                    + $"{Spelling.Count(MostGenes, "gene")}. Lower `Population`, or use sa or qsa."
            );
        }

        Evolve(run);
    }

    /// <summary>At least one member, and never the whole population.</summary>
    protected static int EliteSize(FrontStageOptions options) =>
        Math.Clamp((int)Math.Round(options.EliteRatio * options.Population), 1, options.Population - 1);

    protected abstract void Evolve(SearchRun run);
}
