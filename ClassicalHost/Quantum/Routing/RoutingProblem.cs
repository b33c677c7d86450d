namespace QuantumRail.Quantum;

/// <summary>The two-qubit gates that the steps of a cost layer take. A coupling that is merged with a swap adds none.</summary>
internal sealed record GateCosts(int Swap, int Coupling)
{
    public static GateCosts InCx { get; } = new(Swap: 3, Coupling: 2);

    public static GateCosts InRzz { get; } = new(Swap: 3, Coupling: 1);

    /// <summary>Those of <see cref="ParityTwine"/>.</summary>
    public static GateCosts InParities { get; } = new(Swap: 2, Coupling: 0);

    public int Of(LayerStep step) => step.Swaps ? Swap : Coupling;
}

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
    public GateCosts Costs { get; init; } = GateCosts.InCx;

    /// <summary>If set, gates cost more on worse edges, and so does a worse site for a qubit to end on.</summary>
    public FaultMap? Faults { get; init; }

    /// <summary>What a gate on an edge costs, against one on the typical edge.</summary>
    public double WeightOf(int site, int neighbour) => Faults is null ? 1 : Faults.OfEdge(site, neighbour) / Faults.Typical;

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
