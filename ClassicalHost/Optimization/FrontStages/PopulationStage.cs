namespace QuantumRail.Optimization;

/// <summary>A front stage that evaluates a whole population in each iteration.</summary>
internal abstract class PopulationStage : IFrontStage
{
    private const int UsualIterations = 100;
    private const long MostGenes = 50_000_000;

    public abstract string Name { get; }

    public long Budget(FrontStageOptions options) => (long)options.Population * (options.Iterations ?? UsualIterations);

    public void Search(SearchRun run)
    {
        if ((long)run.Options.Population * run.Problem.Sizes.Length > MostGenes)
        {
            throw new InputException(
                $"a population of {run.Options.Population} with {Spelling.Count(run.Problem.Sizes.Length, "gene")} each is past the limit of "
                    + $"{Spelling.Count(MostGenes, "gene")}. Lower `Population`, or use sa or qsa."
            );
        }

        Evolve(run);
    }

    protected static int EliteSize(FrontStageOptions options) =>
        Math.Clamp((int)Math.Round(options.EliteRatio * options.Population), 1, options.Population - 1);

    protected abstract void Evolve(SearchRun run);
}
