namespace QuantumRail.Optimization;

/// <summary>
/// The quantum-inspired genetic algorithm of Han and Kim (2002). The population is dealt into groups. A generation measures every
/// chromosome, and then rotates it towards the best string of its group. The groups' bests are the elite, and now and then the
/// best of all migrates to the weakest group.
/// </summary>
internal sealed class QuantumGeneticAlgorithm : PopulationStage
{
    /// <summary>In generations.</summary>
    private const int MigrationPeriod = 20;

    public override string Name => "qga";

    protected override string[] Reads => ["EliteRatio", "LearningRate", "QuantumMutation"];

    protected override void Evolve(SearchRun run)
    {
        var code = new GrayCode(run.Problem.Sizes);
        Measurement[] groupBests = FirstBests(run, code);
        var population = new List<QuantumChromosome>();
        for (int generation = 1; !run.Done; generation++)
        {
            MeasureAll(run, code, population, groupBests);
            if (generation % MigrationPeriod == 0)
            {
                Migrate(groupBests);
            }

            for (int member = 0; member < population.Count && !run.Done; member++)
            {
                population[member].RotateTowards(groupBests[member % groupBests.Length].Bits);
                population[member].Mutate(run.Options.QuantumMutation, run.Random);
            }
        }
    }

    /// <summary>The first group starts from the problem's hint, and the others from nothing.</summary>
    private static Measurement[] FirstBests(SearchRun run, GrayCode code)
    {
        var groupBests = new Measurement[EliteSize(run.Options)];
        Array.Fill(groupBests, new Measurement([], double.PositiveInfinity));
        if (run.Problem.Hint is { } hint)
        {
            groupBests[0] = new Measurement(code.Encode(hint), run.Evaluate(hint));
        }

        return groupBests;
    }

    private static void MeasureAll(SearchRun run, GrayCode code, List<QuantumChromosome> population, Measurement[] groupBests)
    {
        for (int member = 0; member < run.Options.Population && !run.Done; member++)
        {
            // A chromosome is made when first needed, since the budget may end before a large population does.
            if (member == population.Count)
            {
                population.Add(new QuantumChromosome(code.Length, run.Options.LearningRate));
            }

            bool[] bits = population[member].Measure(run.Random);
            double cost = run.Evaluate(code.Decode(bits));
            int group = member % groupBests.Length;
            if (cost <= groupBests[group].Cost)
            {
                groupBests[group] = new Measurement(bits, cost);
            }
        }
    }

    private static void Migrate(Measurement[] groupBests)
    {
        int weakest = Enumerable.Range(0, groupBests.Length).MaxBy(group => groupBests[group].Cost);
        groupBests[weakest] = groupBests.MinBy(best => best.Cost);
    }

    private readonly record struct Measurement(bool[] Bits, double Cost);
}
