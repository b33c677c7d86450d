namespace QuantumRail.Quantum;

/// <summary>
/// Simulated annealing of one placement, towards short distances between the qubits that gates join. A distance d costs
/// d^1.5: under a linear cost, a qubit with two distant partners may as well stay beside one of them, and be far from the other.
/// </summary>
internal sealed class PlacementAnnealer
{
    private const double Power = 1.5;
    private const double Coldest = 0.3;
    private const int Temperatures = 60;

    /// <summary>
    /// One run for each of these first temperatures, as shares of an average qubit's cost. The coolest keeps the order of the
    /// start, which suits a chain of clusters, and the hottest melts it.
    /// </summary>
    private static readonly double[] Heats = [0.03, 0.1, 0.3, 0.6];

    private readonly RoutingProblem problem;
    private readonly SeededRandom random;
    private readonly int[][] partners;
    private readonly float[] costOfDistance;

    private PlacementAnnealer(RoutingProblem problem, SeededRandom random)
    {
        this.problem = problem;
        this.random = random;
        IEnumerable<int> sites = Enumerable.Range(0, problem.Graph.Sites);
        partners = [.. sites.Select(problem.PartnersOf)];
        costOfDistance = [.. sites.Select(distance => (float)Math.Pow(distance, Power))];
    }

    public static Placement Run(RoutingProblem problem, long moves, SeededRandom random, CancellationToken cancellation)
    {
        var annealer = new PlacementAnnealer(problem, random);
        Placement[] placements = [.. Heats.Select(heat => annealer.Anneal(heat, moves / Heats.Length, cancellation))];
        return placements.MinBy(annealer.Cost)!;
    }

    private Placement Anneal(double heat, long moves, CancellationToken cancellation)
    {
        Placement placement = BreadthFirstPlacement.Of(problem, partners, random);
        double hottest = Math.Max(Coldest, heat * Cost(placement) / problem.Qubits);
        for (int stage = 0; stage < Temperatures; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            double temperature = hottest * Math.Pow(Coldest / hottest, stage / (Temperatures - 1.0));
            Walk(placement, moves / Temperatures, temperature);
        }

        return placement;
    }

    /// <summary>A qubit changes places with a neighbour of its own, of one of its partners, or of any qubit.</summary>
    private void Walk(Placement placement, long moves, double temperature)
    {
        for (long move = 0; move < moves; move++)
        {
            int a = random.Next(problem.Qubits);
            int near = random.Next(3) switch
            {
                0 => a,
                1 when partners[a].Length > 0 => Any(partners[a]),
                _ => random.Next(problem.Qubits),
            };
            int b = placement.QubitAt[Any(problem.Graph.Neighbours[placement.SiteOf[near]])];
            double rise = Rise(placement, a, b) + Rise(placement, b, a);
            if (rise <= 0 || rise < temperature * random.NextExponential())
            {
                placement.Swap(placement.SiteOf[a], placement.SiteOf[b]);
            }
        }
    }

    private int Any(int[] items) => items[random.Next(items.Length)];

    /// <summary>Each pair counts twice, once for each of its qubits.</summary>
    private double Cost(Placement placement)
    {
        double cost = 0;
        foreach ((int qubit, int site) in placement.SiteOf.Index())
        {
            cost += partners[qubit].Sum(partner => costOfDistance[problem.Graph.Distances[site][placement.SiteOf[partner]]]);
        }

        return cost;
    }

    /// <summary>What it adds to the cost of a qubit's pairs if it changes places with another.</summary>
    private float Rise(Placement placement, int qubit, int other)
    {
        int[] siteOf = placement.SiteOf;
        ushort[] before = problem.Graph.Distances[siteOf[qubit]];
        ushort[] after = problem.Graph.Distances[siteOf[other]];
        float rise = 0;
        foreach (int partner in partners[qubit])
        {
            if (partner != other)
            {
                rise += costOfDistance[after[siteOf[partner]]] - costOfDistance[before[siteOf[partner]]];
            }
        }

        return rise;
    }
}
