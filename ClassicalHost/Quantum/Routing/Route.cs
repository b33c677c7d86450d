namespace QuantumRail.Quantum;

/// <summary>A circuit on the sites of a graph.</summary>
/// <param name="Gates">Every gate on two qubits is on an edge.</param>
/// <param name="Start">The site on which each of the circuit's qubits starts.</param>
/// <param name="Swaps">How often two qubits change places, whatever gates do it.</param>
internal sealed record Route(GateList Gates, int[] Start, int Swaps)
{
    /// <summary>So many CX gates at the end are <see cref="ReadoutRelays"/>.</summary>
    public int Relays { get; init; }

    /// <summary>The same route with site s moved to <c>sites[s]</c> of a graph of the given size.</summary>
    public Route MovedTo(int[] sites, int allSites) =>
        this with { Gates = PlacedCircuit.Renamed(Gates, sites, allSites), Start = Array.ConvertAll(Start, site => sites[site]) };

    /// <summary>The sites that it needs, in ascending order.</summary>
    public int[] UsedSites() => [.. Gates.Gates.SelectMany(gate => gate.Qubits).Union(Start).Union(Gates.Measured).Order()];
}
