namespace QuantumRail.Optimization;

/// <summary>Particle swarm optimisation with the constriction of Clerc and Kennedy (2002), the usual well-tuned form.</summary>
internal sealed class ParticleSwarm : PopulationStage
{
    private const double Constriction = 0.7298;
    private const double TotalPull = 4.1;

    public override string Name => "pso";

    protected override void Evolve(SearchRun run)
    {
        var swarm = new Swarm(run);
        double cognitive = TotalPull * run.Options.Cognitive / (run.Options.Cognitive + run.Options.Social),
            social = TotalPull - cognitive;
        double[][] velocities =
        [
            .. swarm.Particles.Select(particle => Array.ConvertAll(particle.Position, x => (run.Random.NextDouble() - x) / 2)),
        ];
        for (int member = 0; !run.Done; member = (member + 1) % velocities.Length)
        {
            Particle particle = swarm.Particles[member];
            (double[] x, double[] velocity) = (particle.Position, velocities[member]);
            for (int axis = 0; axis < x.Length; axis++)
            {
                velocity[axis] =
                    Constriction
                    * (
                        velocity[axis]
                        + cognitive * run.Random.NextDouble() * (particle.Best[axis] - x[axis])
                        + social * run.Random.NextDouble() * (swarm.Leader.Best[axis] - x[axis])
                    );
                double target = x[axis] + velocity[axis];
                (x[axis], velocity[axis]) = (Swarm.Reflect(target), target is < 0 or > 1 ? -velocity[axis] : velocity[axis]);
            }

            swarm.Evaluate(particle);
        }
    }
}
