namespace QuantumRail.Optimization;

/// <summary>
/// Quantum-behaved particle swarm optimisation (Sun, Feng and Xu, 2004). A particle has no velocity. It is bound in a delta
/// potential well between its own best and the swarm's, and its next position is a measurement of that bound state:
/// x = p ± α·|mean best − x|·ln(1/u).
/// </summary>
internal sealed class QuantumParticleSwarm : PopulationStage
{
    public override string Name => "qpso";

    protected override void Evolve(SearchRun run)
    {
        (SeededRandom random, FrontStageOptions options) = (run.Random, run.Options);
        var swarm = new Swarm(run);
        var meanBest = new double[run.Problem.Sizes.Length];
        while (!run.Done)
        {
            Array.Clear(meanBest);
            swarm.Particles.ForEach(particle => Quantum.SpanMath.Add(particle.Best, meanBest, meanBest));
            double alpha = double.Lerp(options.InitialDisturbance, options.FinalDisturbance, run.Progress);
            foreach (Particle particle in swarm.Particles.TakeWhile(_ => !run.Done))
            {
                double[] x = particle.Position;
                for (int axis = 0; axis < x.Length; axis++)
                {
                    double own = options.Cognitive * (1 - random.NextDouble()),
                        shared = options.Social * random.NextDouble();
                    double well = (own * particle.Best[axis] + shared * swarm.Leader.Best[axis]) / (own + shared);
                    double distance =
                        alpha * Math.Abs(meanBest[axis] / swarm.Particles.Count - x[axis]) * random.NextExponential();
                    x[axis] = Swarm.Reflect(random.Chance(0.5) ? well + distance : well - distance);
                }

                swarm.Evaluate(particle);
            }
        }
    }
}
