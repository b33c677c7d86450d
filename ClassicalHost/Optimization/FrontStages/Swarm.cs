namespace QuantumRail.Optimization;

/// <summary>The particles of PSO or QPSO. A gene with k values cuts its axis into k equal parts.</summary>
internal sealed class Swarm
{
    /// <summary>The chance that a kick goes on to one more axis, which makes four on average.</summary>
    private const double FurtherKick = 0.75;

    private readonly SearchRun run;
    private readonly int[] sizes;
    private readonly int[] genes;

    /// <summary>Places and evaluates the particles: as many as the budget allows, and at least one.</summary>
    public Swarm(SearchRun run)
    {
        this.run = run;
        sizes = run.Problem.Sizes;
        genes = new int[sizes.Length];
        Leader = ParticleAt(run.Start(0));
        Add(Leader);
        while (Particles.Count < run.Options.Population && !run.Done)
        {
            Add(ParticleAt(run.Start(Particles.Count)));
        }
    }

    public List<Particle> Particles { get; } = [];

    /// <summary>The particle whose best is the swarm's.</summary>
    public Particle Leader { get; private set; }

    /// <summary>Folds a coordinate back into the cube, as a mirror at each face would.</summary>
    public static double Reflect(double coordinate) => Math.Abs(coordinate - 2 * Math.Round(coordinate / 2));

    /// <summary>Evaluates a particle where it now is. Ties replace the best, so that the swarm drifts across plateaus.</summary>
    public void Evaluate(Particle particle)
    {
        // Once a swarm has gathered, most moves are too small to change a gene, and their evaluations would be wasted.
        if (RestsOnABest(particle))
        {
            Kick(particle);
        }

        for (int gene = 0; gene < genes.Length; gene++)
        {
            genes[gene] = GeneAt(particle.Position, gene);
        }

        double cost = run.Evaluate(genes);
        if (cost <= particle.BestCost)
        {
            particle.Position.CopyTo(particle.Best, 0);
            particle.BestCost = cost;
        }

        if (cost <= Leader.BestCost)
        {
            Leader = particle;
        }
    }

    private void Add(Particle particle)
    {
        Particles.Add(particle);
        Evaluate(particle);
    }

    /// <summary>A particle at a random point of the cell that stands for these genes.</summary>
    private Particle ParticleAt(int[] start)
    {
        var position = new double[start.Length];
        for (int gene = 0; gene < start.Length; gene++)
        {
            position[gene] = (start[gene] + run.Random.NextDouble()) / sizes[gene];
        }

        return new Particle(position);
    }

    private bool RestsOnABest(Particle particle)
    {
        bool hasBest = double.IsFinite(particle.BestCost);
        return hasBest && (HaveSameGenes(particle.Position, particle.Best) || HaveSameGenes(particle.Position, Leader.Best));
    }

    private void Kick(Particle particle)
    {
        do
        {
            int axis = run.Random.Next(genes.Length);
            particle.Position[axis] = run.Random.NextDouble();
        } while (run.Random.Chance(FurtherKick));
    }

    private int GeneAt(double[] point, int gene) => Math.Min(sizes[gene] - 1, (int)(point[gene] * sizes[gene]));

    private bool HaveSameGenes(double[] one, double[] other)
    {
        for (int gene = 0; gene < genes.Length; gene++)
        {
            if (GeneAt(one, gene) != GeneAt(other, gene))
            {
                return false;
            }
        }

        return true;
    }
}
