namespace QuantumRail.Quantum;

/// <summary>
/// Puts a whole circuit on a device's sites, given a route for its cost layer. The layers run that route forwards and backwards
/// in turn, so each starts from the placement that the one before left.
/// </summary>
internal sealed class Assembler
{
    private readonly RoutingProblem problem;
    private readonly List<Gate> routed = [];
    private readonly List<(int A, int B)> swaps = [];
    private Placement placement;

    private Assembler(RoutingProblem problem, Placement start)
    {
        this.problem = problem;
        placement = start.Copy();
    }

    /// <summary>Variable j is qubit j of the passages. The last cost layer runs forwards, to the best sites to read.</summary>
    public static Route Assemble(RoutingProblem problem, List<Passage> passages, LayerSchedule layer, int variables)
    {
        bool isForwards = int.IsOddInteger(passages.Count(passage => passage.IsCostLayer));
        var assembler = new Assembler(problem, isForwards ? layer.Start : layer.End());
        foreach ((int index, Passage passage) in passages.Index())
        {
            if (passage.IsCostLayer)
            {
                assembler.AddCostLayer(passage.Gates, isForwards ? layer.Steps : [.. Enumerable.Reverse(layer.Steps)]);
                isForwards = !isForwards;
            }
            else if (index == passages.Count - 1)
            {
                assembler.AddLast(passage.Gates);
            }
            else if (index == 0)
            {
                assembler.AddFirst(passage.Gates);
            }
            else
            {
                assembler.Add(new OrderedRouter(problem.Graph, passage.Gates).Returning(assembler.placement));
            }
        }

        return assembler.Finish(variables);
    }

    private Route Finish(int variables)
    {
        Placement start = placement.Copy();
        foreach ((int a, int b) in Enumerable.Reverse(swaps))
        {
            start.Swap(a, b);
        }

        var gates = new GateList(problem.Graph.Sites, [.. routed], placement.SiteOf[..variables]);
        return new Route(gates, start.SiteOf[..problem.Qubits], swaps.Count);
    }

    private void Add(List<Gate> gates)
    {
        routed.AddRange(gates);
        swaps.AddRange(gates.Where(gate => gate.Kind == GateKind.Swap).Select(swap => (swap.A, swap.B)));
    }

    private void AddCostLayer(Gate[] gates, List<LayerStep> steps)
    {
        routed.AddRange(gates.Where(gate => gate.Arity == 1).Select(gate => gate.On(placement.SiteOf)));
        ILookup<int, Gate> gatesOfPair = gates
            .Where(gate => gate.Arity == 2)
            .ToLookup(gate => problem.Couplings.IndexOf(gate.A, gate.B));
        var plain = new List<Gate>();
        foreach (LayerStep step in steps)
        {
            plain.AddRange(gatesOfPair[step.Pair].Select(gate => gate.On(placement.SiteOf)));
            if (step.Swaps)
            {
                plain.Add(new Gate(GateKind.Swap, step.A, step.B));
                swaps.Add((step.A, step.B));
                placement.Swap(step.A, step.B);
            }
        }

        bool movesParities = problem.Costs == GateCosts.InParities;
        routed.AddRange(movesParities ? ParityTwine.Gates(steps, gatesOfPair, problem.Graph.Sites) : plain);
    }

    /// <summary>The qubits may start anywhere, so these gates are routed backwards from the first cost layer.</summary>
    private void AddFirst(Gate[] gates)
    {
        List<Gate> drifting = new OrderedRouter(problem.Graph, [.. Enumerable.Reverse(gates)]).Drifting(placement.Copy());
        drifting.Reverse();
        List<Gate> returning = new OrderedRouter(problem.Graph, gates).GateByGate(placement);
        Add(drifting.Count <= returning.Count ? drifting : returning);
    }

    /// <summary>The qubits may end anywhere, since each is measured where it is.</summary>
    private void AddLast(Gate[] gates)
    {
        var router = new OrderedRouter(problem.Graph, gates);
        Placement end = placement.Copy();
        List<Gate> drifting = router.Drifting(end);
        List<Gate> returning = router.GateByGate(placement);
        bool drifts = drifting.Count <= returning.Count;
        Add(drifts ? drifting : returning);
        placement = drifts ? end : placement;
    }
}
