namespace QuantumRail.Optimization;

/// <summary>A point in the unit cube, with one coordinate for each gene, and the best point that it has visited.</summary>
internal sealed class Particle(double[] position)
{
    public double[] Position { get; } = position;

    public double[] Best { get; } = [.. position];

    public double BestCost { get; set; } = double.PositiveInfinity;
}

/// <summary>What the two swarms share. A gene with k values cuts its axis into k equal parts.</summary>
internal sealed class Swarm
{
    private readonly SearchRun run;
    private readonly int[] genes;

    public Swarm(SearchRun run)
    {
        (this.run, genes) = (run, new int[run.Problem.Sizes.Length]);
        do
        {
            Particles.Add(
                new Particle([
                    .. run.Start(Particles.Count)
                        .Select((value, gene) => (value + run.Random.NextDouble()) / run.Problem.Sizes[gene]),
                ])
            );
            Leader ??= Particles[0];
            Evaluate(Particles[^1]);
        } while (Particles.Count < run.Options.Population && !run.Done);
    }

    public List<Particle> Particles { get; } = [];

    /// <summary>The particle whose best is the swarm's.</summary>
    public Particle Leader { get; private set; }

    /// <summary>Folds a coordinate back into the cube, as a mirror at each face would.</summary>
    public static double Reflect(double coordinate) => Math.Abs(coordinate - 2 * Math.Round(coordinate / 2));

    /// <summary>Evaluates a particle where it now is. Ties replace the best, so that the swarm drifts across plateaus.</summary>
    public void Evaluate(Particle particle)
    {
        // Once a swarm has gathered, most moves are too small to change a gene. Such a particle is kicked along a few axes.
        if (
            double.IsFinite(particle.BestCost)
            && (IsSame(particle.Position, particle.Best) || IsSame(particle.Position, Leader.Best))
        )
        {
            do
            {
                particle.Position[run.Random.Next(genes.Length)] = run.Random.NextDouble();
            } while (run.Random.Chance(0.75));
        }

        for (int gene = 0; gene < genes.Length; gene++)
        {
            genes[gene] = Value(particle.Position, gene);
        }

        double cost = run.Evaluate(genes);
        if (cost <= particle.BestCost)
        {
            particle.Position.CopyTo(particle.Best, 0);
            particle.BestCost = cost;
            Leader = cost <= Leader.BestCost ? particle : Leader;
        }
    }

    private int Value(double[] point, int gene) =>
        Math.Min(run.Problem.Sizes[gene] - 1, (int)(point[gene] * run.Problem.Sizes[gene]));

    private bool IsSame(double[] one, double[] other) =>
        Enumerable.Range(0, genes.Length).All(gene => Value(one, gene) == Value(other, gene));
}
