namespace QuantumRail.Optimization;

/// <summary>The nine algorithms of the paper. Only the three hybrids run quantum circuits.</summary>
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
}

/// <summary>What the search minimises.</summary>
public enum Objective
{
    /// <summary>The simulated cost on the base running times.</summary>
    Simulation,

    /// <summary>The paper's QUBO (Eq. 6 to 10), which cannot see delay.</summary>
    Qubo,

    /// <summary>The mean simulated cost over fixed draws of fluctuation. The result is reported on other draws.</summary>
    Robust,
}

/// <summary>Where a hybrid's candidates come from.</summary>
public enum Refiner
{
    /// <summary>Samples of a tuned Q# QAOA circuit.</summary>
    Qaoa,

    /// <summary>A control: random bit flips, which is the same warm start with no layers.</summary>
    Perturb,

    /// <summary>A control: the lowest states of the window's QUBO, by enumeration.</summary>
    Exhaustive,
}
