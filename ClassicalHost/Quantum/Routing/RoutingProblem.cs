namespace QuantumRail.Quantum;

/// <summary>What the search for a cost layer's swaps has to meet.</summary>
/// <param name="Graph">The device.</param>
/// <param name="Qubits">The circuit's own qubits. Higher numbers are spares.</param>
/// <param name="Couplings">
/// The pairs of the cost layer. Their gates commute, so each may run whenever its qubits are neighbours.
/// </param>
/// <param name="Ties">
/// The pairs of all other gates, such as an XY mixer's. They should be close before and after the layer.
/// </param>
internal sealed record RoutingProblem(CouplingGraph Graph, int Qubits, Interactions Couplings, Interactions Ties)
{
    // Costs in CX gates. A swap that follows a ZZ gate on the same pair takes three together with it.
    public const int CouplingCost = 2;
    public const int SwapCost = 3;

    public bool HasPairsOf(RoutingProblem other) =>
        Qubits == other.Qubits
        && Couplings.Pairs.SequenceEqual(other.Couplings.Pairs)
        && Ties.Pairs.SequenceEqual(other.Ties.Pairs);

    /// <summary>A partner in a coupling and in a tie is listed twice.</summary>
    public int[] PartnersOf(int qubit) =>
        [.. Couplings.Partners[qubit].Concat(Ties.Partners[qubit]).Select(partner => partner.Qubit)];

    /// <summary>The indices of the couplings between a site's qubit and its neighbours.</summary>
    public IEnumerable<int> PairsAround(int site, Placement placement) =>
        Graph.Neighbours[site]
            .Select(next => Couplings.IndexOf(placement.QubitAt[site], placement.QubitAt[next]))
            .Where(pair => pair >= 0);
}
