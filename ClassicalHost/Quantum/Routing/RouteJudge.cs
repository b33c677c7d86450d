namespace QuantumRail.Quantum;

/// <summary>A part of the device, and the problem of routing a cost layer there.</summary>
/// <param name="Problem">On the part's own graph.</param>
/// <param name="Sites">The device's site for each of that graph's.</param>
internal sealed record Ground(RoutingProblem Problem, int[] Sites);

/// <summary>A route for the cost layer, and where it lies.</summary>
internal sealed record LayerRoute(Ground Ground, LayerSchedule Layer);

/// <summary>A whole circuit's route, made from that of a layer.</summary>
/// <param name="From">The layer's route.</param>
/// <param name="Route">On the device's sites.</param>
/// <param name="Size">Its two-qubit gates, before any relays.</param>
/// <param name="Score">What the goal minimises, and what breaks ties.</param>
internal sealed record JudgedRoute(LayerRoute From, Route Route, CxSize Size, (double Goal, double Tie) Score);

/// <summary>Builds a whole circuit on a layer's route, and scores it by the router's goal.</summary>
internal sealed class RouteJudge(Device device, CircuitOptions options, List<Passage> passages, int variables)
{
    /// <summary>Null unless the goal is success.</summary>
    public FaultMap? Faults { get; } = options.Optimize == RoutingGoal.Success ? FaultMap.Of(device) : null;

    public List<Passage> Passages => passages;

    public JudgedRoute Judge(LayerRoute layer)
    {
        Route inPart = Assembler.Assemble(layer.Ground.Problem, passages, layer.Layer, variables);
        Route route = inPart.MovedTo(layer.Ground.Sites, device.Graph.Sites);
        CxSize size = CxSize.Of(route.Gates, options.Basis);
        if (Faults is not null)
        {
            route = SpareMoves.InPlaceOfSwaps(route);
            (Route moved, double faults) = Relocation.Best(route, Faults, options.Basis, addsRelays: true);
            return new JudgedRoute(layer, moved, size, (faults, size.Depth));
        }

        bool isForDepth = options.Optimize == RoutingGoal.Depth;
        return new JudgedRoute(layer, route, size, isForDepth ? (size.Depth, size.Gates) : (size.Gates, size.Depth));
    }
}
