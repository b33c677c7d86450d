namespace QuantumRail.Optimization;

/// <summary>A generational genetic algorithm with an elite, tournaments of three, two-point crossover and mutation.</summary>
internal sealed class GeneticAlgorithm : PopulationStage
{
    private const int Tournament = 3;

    /// <summary>A fixed rate for each gene would scramble a long genome, and make this a weak baseline.</summary>
    private const double MostMutations = 2;

    public override string Name => "ga";

    protected override void Evolve(SearchRun run)
    {
        List<Candidate> population = [];
        while (population.Count < run.Options.Population && !run.Done)
        {
            int[] genes = run.Start(population.Count);
            population.Add(new Candidate(genes, run.Evaluate(genes)));
        }

        while (!run.Done)
        {
            List<Candidate> parents = [.. population.OrderBy(member => member.Cost)];
            population = parents[..EliteSize(run.Options)];
            while (population.Count < parents.Count && !run.Done)
            {
                int[] child = Breed(run, parents);
                population.Add(new Candidate(child, run.Evaluate(child)));
            }
        }
    }

    private static int[] Breed(SearchRun run, List<Candidate> bestFirst)
    {
        (SeededRandom random, int[] sizes) = (run.Random, run.Problem.Sizes);
        int[] Parent() => bestFirst[Enumerable.Range(0, Tournament).Min(_ => random.Next(bestFirst.Count))].Genes;
        int[] child = [.. Parent()];
        if (random.Chance(run.Options.Crossover))
        {
            (int a, int b) = (random.Next(child.Length + 1), random.Next(child.Length + 1));
            Array.Copy(Parent(), Math.Min(a, b), child, Math.Min(a, b), Math.Abs(a - b));
        }

        double rate = Math.Min(run.Options.Mutation, MostMutations / child.Length);
        for (int gene = 0; gene < child.Length; gene++)
        {
            if (sizes[gene] > 1 && random.Chance(rate))
            {
                child[gene] = random.NextOther(sizes[gene], child[gene]);
            }
        }

        return child;
    }
}
