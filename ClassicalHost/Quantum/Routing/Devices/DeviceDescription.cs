namespace QuantumRail.Quantum;

/// <summary>The gates by which chips join two qubits.</summary>
internal enum ChipGate
{
    Cx,
    Cz,

    /// <summary>IBM's echoed cross-resonance gate, which is CX but for gates on one qubit.</summary>
    Ecr,
}

/// <summary>An edge as a file lists it.</summary>
/// <param name="From">The control, if edges have a direction.</param>
/// <param name="To">The other qubit.</param>
/// <param name="Error">The average infidelity of its gate, or null if that is not known. 1 marks a dead edge.</param>
/// <param name="Gate">Null if that is not known.</param>
internal sealed record ListedEdge(int From, int To, double? Error = null, ChipGate? Gate = null);

/// <summary>The errors of one qubit.</summary>
/// <param name="Readout">The chance of a wrong readout, on average over 0 and 1.</param>
/// <param name="Misreading">The same for each of the two.</param>
/// <param name="Gate">The average infidelity of its SX and X gates.</param>
internal sealed record QubitErrors(double Readout, Misreading Misreading, double Gate)
{
    public static QubitErrors None { get; } = new(0, default, 0);

    public bool IsDead => Readout >= 1 || Gate >= 1;
}

/// <summary>What a file says of a device, before anything is checked or left out.</summary>
internal sealed record DeviceDescription(IReadOnlyList<ListedEdge> Edges)
{
    /// <summary>The device's own name, or null.</summary>
    public string? Name { get; init; }

    /// <summary>Whether an edge that is listed in one direction only works in that one alone.</summary>
    public bool IsDirected { get; init; }

    public IReadOnlyDictionary<int, QubitErrors> Qubits { get; init; } = new Dictionary<int, QubitErrors>();

    public IReadOnlyList<string> Notes { get; init; } = [];
}
