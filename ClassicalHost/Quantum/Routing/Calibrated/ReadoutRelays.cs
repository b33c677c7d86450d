namespace QuantumRail.Quantum;

/// <summary>
/// A bad readout errs tens of times as often as a gate. A CX copies a bit onto an unused neighbour, which is still |0⟩, and
/// measuring that gives the same strings. So each variable is read on the best site that a few such gates reach.
/// </summary>
internal sealed class ReadoutRelays
{
    private const int MostHops = 3;

    /// <summary>A hop must save this many times its own faults, since it brings gates on one qubit too.</summary>
    private const double Markup = 1.2;

    private readonly FaultMap faults;
    private readonly bool[] isUsed;

    /// <summary>For each variable, the sites from where it ends to where it is read.</summary>
    private readonly int[][] ways;

    /// <summary>The worst readouts choose first.</summary>
    public ReadoutRelays(FaultMap faults, int[] measured, IEnumerable<int> usedSites)
    {
        this.faults = faults;
        isUsed = new bool[faults.Graph.Sites];
        Use(usedSites);
        ways = new int[measured.Length][];
        foreach ((int variable, int site) in measured.Index().OrderByDescending(end => faults.OfReadout[end.Item]))
        {
            ways[variable] = BestWayOn([site]);
            Use(ways[variable]);
        }
    }

    /// <summary>Those of all relays and readouts.</summary>
    public double Faults => ways.Sum(way => FaultsOf(way, markup: 1));

    public Route AddTo(Route route)
    {
        Gate[] relays = [.. ways.SelectMany(way => way.Zip(way.Skip(1), (from, to) => new Gate(GateKind.Cx, from, to)))];
        var gates = new GateList(route.Gates.Qubits, [.. route.Gates.Gates, .. relays], [.. ways.Select(way => way[^1])]);
        return route with { Gates = gates, Relays = relays.Length };
    }

    private void Use(IEnumerable<int> sites)
    {
        foreach (int site in sites)
        {
            isUsed[site] = true;
        }
    }

    /// <summary>The best of the ways that begin with these sites.</summary>
    private int[] BestWayOn(int[] way)
    {
        IEnumerable<int> open = faults.Graph.Neighbours[way[^1]].Where(next => !isUsed[next] && !way.Contains(next));
        IEnumerable<int> worthTrying = open.OrderBy(next => faults.OfEdge(way[^1], next) + faults.OfReadout[next]).Take(MostHops);
        IEnumerable<int[]> longer = way.Length > MostHops ? [] : worthTrying.Select(next => BestWayOn([.. way, next]));
        return longer.Prepend(way).MinBy(each => FaultsOf(each, Markup))!;
    }

    private double FaultsOf(int[] way, double markup) =>
        markup * way.Zip(way.Skip(1), faults.OfEdge).Sum() + faults.OfReadout[way[^1]];
}
