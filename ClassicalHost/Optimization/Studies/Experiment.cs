namespace QuantumRail.Optimization;

/// <summary>The experiments that a <see cref="Study"/> can run.</summary>
public enum Experiment
{
    /// <summary>The paper's four: normal, dynamic, robustness and scale.</summary>
    Paper,

    /// <summary>All algorithms on the base running times (the paper's section 5.3).</summary>
    Normal,

    /// <summary>Their schemes under fluctuation (5.4).</summary>
    Dynamic,

    /// <summary>The same schemes at rates from 0 to 0.4 (5.5).</summary>
    Robustness,

    /// <summary>Generated scenarios of growing size, with and without fluctuation (5.6).</summary>
    Scale,

    /// <summary>The simulated cost of every ground state of the QUBO.</summary>
    Landscape,

    /// <summary>QAOA refinement against its controls.</summary>
    Ablation,

    /// <summary>The best cost against the number of evaluations.</summary>
    Convergence,

    /// <summary>The QUBO's exact ground state as the one-hot penalties fall.</summary>
    Penalties,

    /// <summary>Circuit size and quality by layers, formulation, mixer, layout and router, and under noise.</summary>
    Depth,

    /// <summary>Formulations and mixers by layers, against uniform sampling and annealing, in samples and in time.</summary>
    Formulations,

    /// <summary>Time, memory and error of each backend, by qubits and layers.</summary>
    Backends,
}
