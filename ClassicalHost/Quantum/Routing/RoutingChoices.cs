namespace QuantumRail.Quantum;

/// <summary>How a circuit is put on a device.</summary>
public enum Router
{
    /// <summary>A search for the placement and the swaps. It takes Parity Twine or the swap network where they win.</summary>
    Auto,

    /// <summary>The swap network of the Q# kernels, in which every two variables meet, along a line within the device.</summary>
    Network,
}

/// <summary>What the router minimises.</summary>
public enum RoutingGoal
{
    /// <summary>The number of CX gates, or under the basis RZZ, of those.</summary>
    Gates,

    /// <summary>The most of those gates on any chain.</summary>
    Depth,

    /// <summary>The expected faults, by a device's calibration.</summary>
    Success,
}

/// <summary>The one two-qubit gate that a device has.</summary>
public enum GateBasis
{
    /// <summary>Controlled X.</summary>
    Cx,

    /// <summary>Controlled Z.</summary>
    Cz,

    /// <summary>exp(−iθZZ/2), at any angle.</summary>
    Rzz,
}
