namespace QuantumRail.Quantum;

/// <summary>
/// Puts a whole circuit on a device's sites, given a route for its cost layer. The layers run that route forwards and backwards
/// in turn, so each starts from the placement that the one before left.
/// </summary>
internal sealed class Assembler
{
    private readonly RoutingProblem problem;
    private readonly List<Gate> routed = [];
    private Placement placement;

    private Assembler(RoutingProblem problem, Placement start)
    {
        this.problem = problem;
        placement = start.Copy();
    }

    /// <summary>Variable j is qubit j of the passages.</summary>
    public static GateList Assemble(RoutingProblem problem, List<Passage> passages, LayerSchedule layer, int variables)
    {
        var assembler = new Assembler(problem, layer.Start);
        bool isForwards = true;
        foreach ((int index, Passage passage) in passages.Index())
        {
            if (passage.IsCostLayer)
            {
                assembler.AddCostLayer(passage.Gates, isForwards ? layer.Steps : Enumerable.Reverse(layer.Steps));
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
                assembler.routed.AddRange(new OrderedRouter(problem.Graph, passage.Gates).Returning(assembler.placement));
            }
        }

        return new GateList(problem.Graph.Sites, [.. assembler.routed], assembler.placement.SiteOf[..variables]);
    }

    private void AddCostLayer(Gate[] gates, IEnumerable<LayerStep> steps)
    {
        routed.AddRange(gates.Where(gate => gate.Arity == 1).Select(gate => gate.On(placement.SiteOf)));
        ILookup<int, Gate> gatesOfPair = gates
            .Where(gate => gate.Arity == 2)
            .ToLookup(gate => problem.Couplings.IndexOf(gate.A, gate.B));
        foreach (LayerStep step in steps)
        {
            routed.AddRange(gatesOfPair[step.Pair].Select(gate => gate.On(placement.SiteOf)));
            if (step.Swaps)
            {
                routed.Add(new Gate(GateKind.Swap, step.A, step.B));
                placement.Swap(step.A, step.B);
            }
        }
    }

    /// <summary>The qubits may start anywhere, so these gates are routed backwards from the first cost layer.</summary>
    private void AddFirst(Gate[] gates)
    {
        List<Gate> drifting = new OrderedRouter(problem.Graph, [.. Enumerable.Reverse(gates)]).Drifting(placement.Copy());
        drifting.Reverse();
        List<Gate> returning = new OrderedRouter(problem.Graph, gates).GateByGate(placement);
        routed.AddRange(drifting.Count <= returning.Count ? drifting : returning);
    }

    /// <summary>The qubits may end anywhere, since each is measured where it is.</summary>
    private void AddLast(Gate[] gates)
    {
        var router = new OrderedRouter(problem.Graph, gates);
        Placement end = placement.Copy();
        List<Gate> drifting = router.Drifting(end);
        List<Gate> returning = router.GateByGate(placement);
        bool drifts = drifting.Count <= returning.Count;
        routed.AddRange(drifts ? drifting : returning);
        placement = drifts ? end : placement;
    }
}
