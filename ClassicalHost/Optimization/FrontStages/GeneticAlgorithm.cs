namespace QuantumRail.Optimization;

/// <summary>A generational genetic algorithm with an elite, tournaments of three, two-point crossover and mutation.</summary>
internal sealed class GeneticAlgorithm : PopulationStage
{
    private const int TournamentSize = 3;

    /// <summary>A fixed rate for each gene would scramble a long genome, and make this a weak baseline.</summary>
    private const double MostMutations = 2;

    public override string Name => "ga";

    protected override string[] Reads => ["EliteRatio", "Crossover", "Mutation"];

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
            population = NextGeneration(run, population);
        }
    }

    private static List<Candidate> NextGeneration(SearchRun run, List<Candidate> population)
    {
        List<Candidate> bestFirst = [.. population.OrderBy(member => member.Cost)];
        List<Candidate> next = bestFirst[..EliteSize(run.Options)];
        while (next.Count < population.Count && !run.Done)
        {
            int[] child = [.. TournamentWinner(bestFirst, run.Random)];
            if (run.Random.Chance(run.Options.Crossover))
            {
                CrossOver(child, bestFirst, run.Random);
            }

            Mutate(child, run);
            next.Add(new Candidate(child, run.Evaluate(child)));
        }

        return next;
    }

    private static int[] TournamentWinner(List<Candidate> bestFirst, SeededRandom random)
    {
        int bestRank = int.MaxValue;
        for (int entrant = 0; entrant < TournamentSize; entrant++)
        {
            bestRank = Math.Min(bestRank, random.Next(bestFirst.Count));
        }

        return bestFirst[bestRank].Genes;
    }

    /// <summary>Replaces the genes between two random cuts with those of a second parent.</summary>
    private static void CrossOver(int[] child, List<Candidate> bestFirst, SeededRandom random)
    {
        int cut = random.Next(child.Length + 1);
        int otherCut = random.Next(child.Length + 1);
        int[] parent = TournamentWinner(bestFirst, random);
        int start = Math.Min(cut, otherCut);
        Array.Copy(parent, start, child, start, Math.Abs(cut - otherCut));
    }

    private static void Mutate(int[] child, SearchRun run)
    {
        SeededRandom random = run.Random;
        int[] sizes = run.Problem.Sizes;
        double rate = Math.Min(run.Options.Mutation, MostMutations / child.Length);
        for (int gene = 0; gene < child.Length; gene++)
        {
            if (sizes[gene] > 1 && random.Chance(rate))
            {
                child[gene] = random.NextOther(sizes[gene], child[gene]);
            }
        }
    }
}
