namespace QuantumRail.Quantum;

/// <summary>A circuit on the qubits of a device that it uses.</summary>
/// <param name="Gates">The circuit, with those qubits numbered from 0, so that a simulator needs no others.</param>
/// <param name="DeviceQubits">The device's number for each, in ascending order.</param>
/// <param name="Device">Null if any two qubits may be joined.</param>
internal sealed record PlacedCircuit(GateList Gates, int[] DeviceQubits, Device? Device)
{
    public static PlacedCircuit AsItIs(GateList gates, Device? device) =>
        new(gates, [.. Enumerable.Range(0, gates.Qubits)], device);

    /// <summary>Leaves out the qubits that no gate and no measurement has.</summary>
    public static PlacedCircuit OnUsedQubits(GateList gates)
    {
        int[] used = [.. gates.Gates.SelectMany(gate => gate.Qubits).Union(gates.Measured).Order()];
        var names = new int[gates.Qubits];
        foreach ((int name, int qubit) in used.Index())
        {
            names[qubit] = name;
        }

        return new PlacedCircuit(Renamed(gates, names, used.Length), used, Device: null);
    }

    /// <summary>From a circuit on all of a device's sites.</summary>
    public static PlacedCircuit OfSites(GateList gates, Device device)
    {
        PlacedCircuit placed = OnUsedQubits(gates);
        return new PlacedCircuit(placed.Gates, [.. placed.DeviceQubits.Select(site => device.Graph.Numbers[site])], device);
    }

    /// <summary>The circuit with qubit q renamed to <c>names[q]</c>.</summary>
    public static GateList Renamed(GateList gates, int[] names, int qubits) =>
        new(qubits, [.. gates.Gates.Select(gate => gate.On(names))], [.. gates.Measured.Select(qubit => names[qubit])]);

    /// <summary>The circuit in the device's numbers, on a register that reaches to the highest one in use.</summary>
    public GateList OnDevice() => Renamed(Gates, DeviceQubits, DeviceQubits[^1] + 1);

    /// <summary>For each variable, the qubit of <see cref="Gates"/> that holds it before the first swap.</summary>
    public int[] Start()
    {
        var placement = new Placement(Gates.Measured, Gates.Qubits);
        foreach (Gate swap in Gates.Gates.Where(gate => gate.Kind == GateKind.Swap).Reverse())
        {
            placement.Swap(swap.A, swap.B);
        }

        return placement.SiteOf[..Gates.Measured.Length];
    }

    /// <summary>The same circuit with one kind of two-qubit gate, or as it is for null.</summary>
    public PlacedCircuit In(GateBasis? basis) =>
        basis is { } native ? this with { Gates = Gates with { Gates = NativeGates.Translate(Gates.Gates, native) } } : this;
}
