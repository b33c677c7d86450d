using System.Numerics.Tensors;

namespace QuantumRail.Optimization;

/// <summary>
/// Quantum-behaved particle swarm optimisation (Sun, Feng and Xu, 2004). A particle has no velocity. It is bound in a delta
/// potential well at a point p between its own best and the swarm's, and its next position is a measurement of that bound state:
/// x = p ± α·|mean best − x|·ln(1/u), with u uniform on (0, 1].
/// </summary>
internal sealed class QuantumParticleSwarm : PopulationStage
{
    public override string Name => "qpso";

    protected override string[] Reads => ["Cognitive", "Social", "InitialDisturbance", "FinalDisturbance"];

    protected override void Evolve(SearchRun run)
    {
        var swarm = new Swarm(run);
        var meanBest = new double[run.Sizes.Count];
        while (!run.Done)
        {
            AverageBests(swarm.Particles, meanBest);
            double alpha = double.Lerp(run.Options.InitialDisturbance, run.Options.FinalDisturbance, run.Progress);
            for (int member = 0; member < swarm.Particles.Count && !run.Done; member++)
            {
                Particle particle = swarm.Particles[member];
                Measure(particle, swarm.Leader, meanBest, alpha, run);
                swarm.Evaluate(particle);
            }
        }
    }

    private static void AverageBests(List<Particle> particles, double[] mean)
    {
        Array.Clear(mean);
        foreach (Particle particle in particles)
        {
            TensorPrimitives.Add(particle.Best, mean, mean);
        }

        for (int axis = 0; axis < mean.Length; axis++)
        {
            mean[axis] /= particles.Count;
        }
    }

    /// <summary>Draws the particle's next position from its well.</summary>
    private static void Measure(Particle particle, Particle leader, double[] meanBest, double alpha, SearchRun run)
    {
        SeededRandom random = run.Random;
        double[] position = particle.Position;
        for (int axis = 0; axis < position.Length; axis++)
        {
            // The first weight is never 0, so neither is their sum.
            double ownWeight = run.Options.Cognitive * (1 - random.NextDouble());
            double leaderWeight = run.Options.Social * random.NextDouble();
            double well = (ownWeight * particle.Best[axis] + leaderWeight * leader.Best[axis]) / (ownWeight + leaderWeight);
            double distance = alpha * Math.Abs(meanBest[axis] - position[axis]) * random.NextExponential();
            double measured = random.Chance(0.5) ? well + distance : well - distance;
            position[axis] = Swarm.Reflect(measured);
        }
    }
}
