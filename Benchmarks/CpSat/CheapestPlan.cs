using Google.OrTools.Sat;
using QuantumRail.Simulation;

namespace QuantumRail.CpSat;

/// <summary>Costs each of the solver's solutions with our simulator, and keeps the last of the cheapest.</summary>
internal sealed class CheapestPlan : CpSolverSolutionCallback
{
    private readonly IntVar[] positions;
    private readonly ILiteral[][] usesTrack;
    private readonly Dispatcher simulator;

    /// <param name="start">The plan to beat.</param>
    /// <param name="positions">By train.</param>
    /// <param name="usesTrack">By leg and track.</param>
    public CheapestPlan(Plan start, IntVar[] positions, ILiteral[][] usesTrack)
    {
        this.positions = positions;
        this.usesTrack = usesTrack;
        simulator = new Dispatcher(start.Model, start.Model.Run);
        Plan = start;
        Cost = simulator.Total(start);
    }

    public Plan Plan { get; private set; }

    public double Cost { get; private set; }

    public override void OnSolutionCallback()
    {
        var found = new Plan(Plan.Model);
        for (int train = 0; train < positions.Length; train++)
        {
            found.Order[Value(positions[train])] = train;
        }

        for (int leg = 0; leg < usesTrack.Length; leg++)
        {
            found.Tracks[leg] = Array.FindIndex(usesTrack[leg], BooleanValue);
        }

        double cost = simulator.Total(found);
        if (cost <= Cost)
        {
            Plan = found;
            Cost = cost;
        }
    }
}
