namespace QuantumRail.Optimization;

/// <summary>Particle swarm optimisation with the constriction of Clerc and Kennedy (2002), the usual well-tuned form.</summary>
internal sealed class ParticleSwarm : PopulationStage
{
    // Clerc and Kennedy's χ and φ.
    private const double Constriction = 0.7298;
    private const double TotalPull = 4.1;

    public override string Name => "pso";

    protected override string[] Reads => ["Cognitive", "Social"];

    protected override void Evolve(SearchRun run)
    {
        var swarm = new Swarm(run);
        List<double[]> velocities = swarm.Particles.ConvertAll(particle => FirstVelocity(particle, run.Random));
        while (!run.Done)
        {
            for (int member = 0; member < velocities.Count && !run.Done; member++)
            {
                Particle particle = swarm.Particles[member];
                Fly(particle, velocities[member], swarm.Leader, run);
                swarm.Evaluate(particle);
            }
        }
    }

    /// <summary>Half of the way to a random point.</summary>
    private static double[] FirstVelocity(Particle particle, SeededRandom random) =>
        Array.ConvertAll(particle.Position, coordinate => (random.NextDouble() - coordinate) / 2);

    /// <summary>Pulls a particle towards its own best and the leader's, and moves it. It bounces off the cube's faces.</summary>
    private static void Fly(Particle particle, double[] velocity, Particle leader, SearchRun run)
    {
        SeededRandom random = run.Random;
        double cognitive = TotalPull * run.Options.Cognitive / (run.Options.Cognitive + run.Options.Social);
        double social = TotalPull - cognitive;
        double[] position = particle.Position;
        for (int axis = 0; axis < position.Length; axis++)
        {
            double ownPull = cognitive * random.NextDouble() * (particle.Best[axis] - position[axis]);
            double leaderPull = social * random.NextDouble() * (leader.Best[axis] - position[axis]);
            double speed = Constriction * (velocity[axis] + ownPull + leaderPull);
            double target = position[axis] + speed;
            position[axis] = Swarm.Reflect(target);
            velocity[axis] = target is < 0 or > 1 ? -speed : speed;
        }
    }
}
