namespace QuantumRail.Quantum;

/// <summary>A circuit on the qubits of a device that it uses.</summary>
/// <param name="Gates">The circuit, with those qubits numbered from 0, so that a simulator needs no others.</param>
/// <param name="DeviceQubits">The device's number for each, in ascending order.</param>
/// <param name="Device">Null if any two qubits may be joined.</param>
internal sealed record PlacedCircuit(GateList Gates, int[] DeviceQubits, Device? Device)
{
    /// <summary>For each variable, the qubit of <see cref="Gates"/> that holds it before the first swap.</summary>
    public int[] Start { get => field ??= BeforeSwapGates(); private init; }

    /// <inheritdoc cref="Route.Swaps"/>
    public int Swaps => RoutedSwaps ?? Gates.Gates.Count(gate => gate.Kind == GateKind.Swap);

    /// <inheritdoc cref="Route.Relays"/>
    public int Relays { get; private init; }

    private int? RoutedSwaps { get; init; }

    public static PlacedCircuit AsItIs(GateList gates, Device? device) =>
        new(gates, [.. Enumerable.Range(0, gates.Qubits)], device);

    /// <summary>From a route on all of a device's sites.</summary>
    public static PlacedCircuit Of(Route route, Device device)
    {
        int[] used = route.UsedSites();
        Route compact = route.MovedTo(Ranks(used, route.Gates.Qubits), used.Length);
        return new PlacedCircuit(compact.Gates, [.. used.Select(site => device.Graph.Numbers[site])], device)
        {
            Start = compact.Start[..compact.Gates.Measured.Length],
            RoutedSwaps = route.Swaps,
            Relays = route.Relays,
        };
    }

    /// <summary>Leaves out the qubits that no gate and no measurement has.</summary>
    public static GateList OnUsedQubits(GateList gates)
    {
        int[] used = new Route(gates, Start: [], Swaps: 0).UsedSites();
        return Renamed(gates, Ranks(used, gates.Qubits), used.Length);
    }

    /// <summary>The circuit with qubit q renamed to <c>names[q]</c>.</summary>
    public static GateList Renamed(GateList gates, int[] names, int qubits) =>
        new(qubits, [.. gates.Gates.Select(gate => gate.On(names))], [.. gates.Measured.Select(qubit => names[qubit])]);

    /// <summary>The circuit in the device's numbers, on a register that reaches to the highest one in use.</summary>
    public GateList OnDevice() => Renamed(Gates, DeviceQubits, DeviceQubits[^1] + 1);

    /// <summary>The same circuit with one kind of two-qubit gate, or for null its own, each along its edge.</summary>
    public PlacedCircuit In(GateBasis? basis) =>
        this with { Gates = Gates with { Gates = Translate(Gates.Gates, basis) }, Relays = 0 };

    /// <summary>The same for some of its gates.</summary>
    public Gate[] Translate(Gate[] gates, GateBasis? basis)
    {
        bool IsAgainstEdge(Gate gate) => gate.Arity == 2 && Device?.Allows(DeviceQubits[gate.A], DeviceQubits[gate.B]) == false;
        Gate[] AlongEdges(Gate[] some) => [.. some.SelectMany(gate => IsAgainstEdge(gate) ? NativeGates.Turned(gate) : [gate])];
        Gate[] turned = Device is null ? gates : AlongEdges(gates);
        return basis is { } native ? AlongEdges(NativeGates.Translate(turned, native)) : turned;
    }

    /// <summary>For each qubit among some, its place in that list.</summary>
    private static int[] Ranks(int[] some, int qubits)
    {
        var ranks = new int[qubits];
        foreach ((int rank, int qubit) in some.Index())
        {
            ranks[qubit] = rank;
        }

        return ranks;
    }

    private int[] BeforeSwapGates()
    {
        var placement = new Placement(Gates.Measured, Gates.Qubits);
        foreach (Gate swap in Gates.Gates.Where(gate => gate.Kind == GateKind.Swap).Reverse())
        {
            placement.Swap(swap.A, swap.B);
        }

        return placement.SiteOf[..Gates.Measured.Length];
    }
}
