namespace QuantumRail.Quantum;

/// <summary>
/// Puts the gate lists of one ansatz on its device. A route depends on the gates and not on their angles, so it is found once
/// for each depth, and the search for the cost layer's swaps serves all depths. Safe to share between threads.
/// </summary>
internal sealed class CircuitRouter(CircuitOptions options)
{
    private readonly Lock guard = new();

    // In a route, each rotation has a slope by the angle of the compiled gate that it stands for, and no angle of its own.
    private readonly Dictionary<int, (Gate[] Labelled, PlacedCircuit Route)> routesByDepth = [];
    private (Gate[] Sample, RoutingProblem Problem, List<JudgedRoute> Finalists)? lastSearch;

    /// <exception cref="InputException">The device is too small, or the route too long.</exception>
    public PlacedCircuit Place(GateList compiled, int layers, CancellationToken cancellation)
    {
        if (!options.HasDevice)
        {
            return PlacedCircuit.AsItIs(compiled, device: null);
        }

        PlacedCircuit route = RouteOf(compiled, layers, cancellation);
        Gate Bound(Gate gate) =>
            gate.IsRotation ? compiled.Gates[gate.Slope.Parameter] with { Kind = gate.Kind, A = gate.A, B = gate.B } : gate;
        return route with { Gates = route.Gates with { Gates = Array.ConvertAll(route.Gates.Gates, Bound) } };
    }

    private static InputException NoLine(Device device, int qubits) =>
        new(
            $"{device.Source}: the swap network needs a line of {qubits} qubits, and none was found in the device. "
                + "Use `Router = auto`."
        );

    private Device DeviceFor(int qubits)
    {
        Device device = options.Device ?? Lattices.For(options.Layout, qubits)!;
        device.RequireRoom(qubits);
        return device;
    }

    /// <summary>The Q# has routed these gates for a line. It remains to find that line in the device.</summary>
    private PlacedCircuit OnPath(GateList compiled)
    {
        Device device = DeviceFor(compiled.Qubits);
        if (options.Layout == Layout.Line)
        {
            return PlacedCircuit.AsItIs(compiled, device);
        }

        if (compiled.Gates.Any(gate => gate.Arity == 3 || (gate.Arity == 2 && Math.Abs(gate.A - gate.B) > 1)))
        {
            throw new InputException($"{options.Kernels.Folder}: this Q# joins qubits off the line. Use `Router = auto`.");
        }

        int[] path = LongPath.Find(device.Graph, compiled.Qubits) ?? throw NoLine(device, compiled.Qubits);
        PlacedCircuit onLine = PlacedCircuit.AsItIs(compiled, device);
        Route route = new Route(compiled, onLine.Start, onLine.Swaps).MovedTo(path, device.Graph.Sites);
        if (FaultMap.Of(device) is { } faults)
        {
            route = Relocation.Best(route, faults, options.Basis, addsRelays: false).Route;
        }

        return PlacedCircuit.Of(route, device);
    }

    private PlacedCircuit RouteOf(GateList compiled, int layers, CancellationToken cancellation)
    {
        static Gate Label(Gate gate, int index) => gate.IsRotation ? gate with { Angle = 0, Slope = new Slope(index, 1) } : gate;
        Gate[] labelled = [.. compiled.Gates.Select(Label)];
        lock (guard)
        {
            // Kernels that branch on an angle may give other gates at one depth.
            bool isKnown = routesByDepth.TryGetValue(layers, out var known) && known.Labelled.AsSpan().SequenceEqual(labelled);
            if (!isKnown)
            {
                GateList circuit = compiled with { Gates = labelled };
                routesByDepth[layers] = (labelled, options.UsesNetwork ? OnPath(circuit) : Route(circuit, cancellation));
            }

            return routesByDepth[layers].Route;
        }
    }

    private PlacedCircuit Route(GateList circuit, CancellationToken cancellation)
    {
        Device device = DeviceFor(circuit.Qubits);
        List<Passage> passages = Passages.Of([.. circuit.Untangled().Gates.SelectMany(NativeGates.WithoutToffoli)]);
        Interactions PairsOf(bool costLayers)
        {
            IEnumerable<Passage> chosen = passages.Where(passage => passage.IsCostLayer == costLayers);
            return new Interactions(Interactions.PairsOf(chosen.SelectMany(passage => passage.Gates)), device.Graph.Sites);
        }

        var problem = new RoutingProblem(device.Graph, circuit.Qubits, PairsOf(costLayers: true), PairsOf(costLayers: false))
        {
            Costs = options.Basis == GateBasis.Rzz ? GateCosts.InRzz : GateCosts.InCx,
        };
        RouteJudge JudgeOf(List<Passage> some) => new(device, options, some, circuit.Measured.Length);
        RouteSearch SearchOn(List<Passage> some) => new(device, options, problem, JudgeOf(some), cancellation);

        // An ansatz file has no swap network of its own.
        if (options.Router == Router.Network)
        {
            return PlacedCircuit.Of((SearchOn(passages).Network() ?? throw NoLine(device, circuit.Qubits)).Route, device);
        }

        // Readouts weigh less beside more layers, so the search for success depends on their number. The others do not.
        List<Passage> sample = options.Optimize == RoutingGoal.Success ? passages : Passages.FirstLayer(passages);
        Gate[] gates = [.. sample.SelectMany(passage => passage.Gates)];
        if (lastSearch is not { } last || !last.Sample.SequenceEqual(gates) || !last.Problem.HasPairsOf(problem))
        {
            lastSearch = (gates, problem, SearchOn(sample).Run());
        }

        JudgedRoute InFull(JudgedRoute route) => sample == passages ? route : JudgeOf(passages).Judge(route.From);
        JudgedRoute best =
            lastSearch.Value.Finalists.Select(InFull).MinBy(route => route.Score)
            ?? throw new InputException(
                $"{device.Source}: a layer of this circuit takes more than the limit of "
                    + Spelling.Count(GreedyCompletion.MostSwaps, "swap")
            );
        return PlacedCircuit.Of(best.Route, device);
    }
}
