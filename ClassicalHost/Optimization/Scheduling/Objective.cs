namespace QuantumRail.Optimization;

/// <summary>What the search minimises.</summary>
public enum Objective
{
    /// <summary>The simulated cost on the base running times.</summary>
    Simulation,

    /// <summary>The energy of a QUBO: the paper's, unless <see cref="SolveOptions.Formulation"/> gives another.</summary>
    Qubo,

    /// <summary>The mean simulated cost over fixed draws of fluctuation. The result is reported on other draws.</summary>
    Robust,
}
