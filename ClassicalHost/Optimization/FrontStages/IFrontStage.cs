namespace QuantumRail.Optimization;

/// <summary>A search over a whole problem.</summary>
internal interface IFrontStage
{
    static IFrontStage For(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Ga => new GeneticAlgorithm(),
            Algorithm.Pso => new ParticleSwarm(),
            Algorithm.Sa => new SimulatedAnnealing(),
            Algorithm.Qga => new QuantumGeneticAlgorithm(),
            Algorithm.Qpso => new QuantumParticleSwarm(),
            _ => new QuantumAnnealing(),
        };

    /// <summary>The evaluations that the parameters amount to. A baseline and its twin share this.</summary>
    long Budget(FrontStageOptions options);

    /// <summary>Searches from scratch until the run is done.</summary>
    void Search(SearchRun run);
}
