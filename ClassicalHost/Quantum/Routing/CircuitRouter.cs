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
    private (RoutingProblem Problem, List<LayerSchedule> Layers)? lastSearch;

    /// <exception cref="InputException">The device is too small, or the route too long.</exception>
    public PlacedCircuit Place(GateList compiled, int layers, CancellationToken cancellation)
    {
        if (!options.HasDevice)
        {
            return PlacedCircuit.AsItIs(compiled, device: null);
        }

        if (options.UsesNetwork)
        {
            return OnPath(compiled);
        }

        PlacedCircuit route = RouteOf(compiled, layers, cancellation);
        Gate Bound(Gate gate) =>
            gate.IsRotation ? compiled.Gates[gate.Slope.Parameter] with { Kind = gate.Kind, A = gate.A, B = gate.B } : gate;
        return route with { Gates = route.Gates with { Gates = Array.ConvertAll(route.Gates.Gates, Bound) } };
    }

    private static InputException NoLine(Device device, int qubits) =>
        new(
            $"{device.Name}: the swap network needs a line of {qubits} qubits, and none was found in the device. "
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
        return PlacedCircuit.OfSites(PlacedCircuit.Renamed(compiled, path, device.Graph.Sites), device);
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
                routesByDepth[layers] = (labelled, Route(compiled with { Gates = labelled }, cancellation));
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

        var problem = new RoutingProblem(device.Graph, circuit.Qubits, PairsOf(costLayers: true), PairsOf(costLayers: false));

        GateList Assembled(LayerSchedule layer) => Assembler.Assemble(problem, passages, layer, circuit.Measured.Length);
        (int, int) Rank(GateList routed) => CxSize.Of(routed).Rank(options.Optimize);
        // An ansatz file has no swap network of its own.
        if (options.Router == Router.Network)
        {
            LayerSchedule? asked = new LayerSearch(problem, options, cancellation).Network();
            return PlacedCircuit.OfSites(Assembled(asked ?? throw NoLine(device, circuit.Qubits)), device);
        }

        List<GateList> routes = [.. AnnealedLayers(problem, cancellation).Select(Assembled)];
        int leastOfNetwork = LeastOfNetwork(problem.Qubits, passages.Count(passage => passage.IsCostLayer));
        bool networkMayWin = routes.TrueForAll(routed => Rank(routed).Item1 >= leastOfNetwork);
        if (networkMayWin && new LayerSearch(problem, options, cancellation).Network() is { } network)
        {
            routes.Add(Assembled(network));
        }

        GateList best =
            routes.MinBy(Rank)
            ?? throw new InputException(
                $"{device.Name}: a layer of this circuit takes more than the limit of "
                    + Spelling.Count(GreedyCompletion.MostSwaps, "swap")
            );
        return PlacedCircuit.OfSites(best, device);
    }

    /// <summary>
    /// A lower bound on the goal's measure: n − 2 rounds in each layer, of at least (n − 1)/2 swaps on average.
    /// </summary>
    private int LeastOfNetwork(int qubits, int costLayers)
    {
        long depth = (long)RoutingProblem.SwapCost * costLayers * (qubits - 2);
        return (int)Math.Min(int.MaxValue, options.Optimize == RoutingGoal.Depth ? depth : depth * ((qubits - 1) / 2));
    }

    private List<LayerSchedule> AnnealedLayers(RoutingProblem problem, CancellationToken cancellation)
    {
        if (lastSearch is not { } last || !last.Problem.HasPairsOf(problem))
        {
            lastSearch = (problem, new LayerSearch(problem, options, cancellation).Anneal());
        }

        return lastSearch.Value.Layers;
    }
}
