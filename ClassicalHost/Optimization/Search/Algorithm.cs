namespace QuantumRail.Optimization;

/// <summary>The nine algorithms of the paper, of which only the three hybrids run quantum circuits, and two more.</summary>
public enum Algorithm
{
    /// <summary>A genetic algorithm, the baseline for <see cref="Qga"/>.</summary>
    Ga,

    /// <summary>Particle swarm optimisation, the baseline for <see cref="Qpso"/>.</summary>
    Pso,

    /// <summary>Simulated annealing, the baseline for <see cref="Qsa"/>.</summary>
    Sa,

    /// <summary>The quantum-inspired genetic algorithm: chromosomes of amplitudes, moved by rotation gates.</summary>
    Qga,

    /// <summary>Quantum-behaved particle swarm optimisation.</summary>
    Qpso,

    /// <summary>Simulated quantum annealing, by path-integral Monte Carlo.</summary>
    Qsa,

    /// <summary><see cref="Qga"/>, then refinement.</summary>
    QgaQaoa,

    /// <summary><see cref="Qpso"/>, then refinement.</summary>
    QpsoQaoa,

    /// <summary><see cref="Qsa"/>, then refinement.</summary>
    QsaQaoa,

    /// <summary>
    /// Recursive QAOA, for <see cref="QuboSolver"/> only: it eliminates variables by the exact correlations of one layer. Of the
    /// options it reads the time limit, the threads, and refinement's mixer and kernels.
    /// </summary>
    Rqaoa,

    /// <summary><see cref="Sa"/> with its budget and temperatures fitted to the problem, then refinement.</summary>
    SaQaoa,
}

/// <summary>The list of the built-in algorithms, each a front stage with or without refinement.</summary>
internal static class Algorithms
{
    /// <summary>The paper's nine.</summary>
    public static IEnumerable<Algorithm> OfPaper => Enum.GetValues<Algorithm>().Except([Algorithm.Rqaoa, Algorithm.SaQaoa]);

    /// <summary>Refuses the algorithm that needs a QUBO.</summary>
    public static Algorithm RequireSearch(Algorithm algorithm, string option) =>
        Require.Defined(algorithm, option) == Algorithm.Rqaoa ? throw NotASearch() : algorithm;

    /// <summary>The user's own front stage, or else the algorithm's. Recursive QAOA refuses to be replaced.</summary>
    public static IFrontStage FrontStage(this Algorithm algorithm, IFrontStage? own = null) =>
        own is null || algorithm == Algorithm.Rqaoa ? Entry(algorithm).Stage : own;

    /// <summary>The same front stage without refinement.</summary>
    public static Algorithm Unrefined(this Algorithm algorithm) => Entry(algorithm).Unrefined ?? algorithm;

    public static bool IsHybrid(this Algorithm algorithm) => algorithm.Unrefined() != algorithm;

    private static (IFrontStage Stage, Algorithm? Unrefined) Entry(Algorithm algorithm) =>
        algorithm switch
        {
            Algorithm.Ga => (new GeneticAlgorithm(), null),
            Algorithm.Pso => (new ParticleSwarm(), null),
            Algorithm.Sa => (new SimulatedAnnealing(), null),
            Algorithm.Qga => (new QuantumGeneticAlgorithm(), null),
            Algorithm.Qpso => (new QuantumParticleSwarm(), null),
            Algorithm.Qsa => (new QuantumAnnealing(), null),
            Algorithm.QgaQaoa => Hybrid(Algorithm.Qga),
            Algorithm.QpsoQaoa => Hybrid(Algorithm.Qpso),
            Algorithm.QsaQaoa => Hybrid(Algorithm.Qsa),
            Algorithm.Rqaoa => (new RecursiveQaoa(), null),
            Algorithm.SaQaoa => Hybrid(Algorithm.Sa),
        };

    public static InputException NotASearch() =>
        new("rqaoa solves a QUBO, and not a scenario. Write one with `qubo export`, and give it to `qubo solve`.");

    private static (IFrontStage, Algorithm?) Hybrid(Algorithm front) => (front.FrontStage(), front);
}
