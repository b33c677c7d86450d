using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>A part of a problem, small enough for a circuit.</summary>
/// <param name="Qubo">The cost of each string, exactly or as a model.</param>
/// <param name="Start">The string that changes nothing.</param>
/// <param name="Apply">The genes that a string stands for.</param>
/// <param name="Probes">The evaluations that it took to form the QUBO.</param>
internal sealed record Window(Qubo Qubo, string Start, Func<string, int[]> Apply, int Probes);
