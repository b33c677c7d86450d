using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// The mean simulated cost of plans over fixed draws of running times. It has a <see cref="Dispatcher"/> for each draw, and
/// they all keep the same base plan.
/// </summary>
internal sealed class PlanCost
{
    /// <summary>
    /// The most working space that each walker gets to itself. A simulator of its own is faster, since it remembers the order at
    /// the platforms, but at the largest scenario ten draws' simulators take 127 MB.
    /// </summary>
    private const int MostUnsharedBytes = 16 << 20;

    private readonly LineModel model;
    private readonly double[][] draws;
    private readonly DrawSimulator[] simulators;
    private readonly Dispatcher[] dispatchers;

    /// <param name="model">The scenario.</param>
    /// <param name="draws">For each draw, the running time of each leg.</param>
    public PlanCost(LineModel model, double[][] draws)
        : this(model, draws, Array.ConvertAll(draws, run => new DrawSimulator(model, run))) { }

    private PlanCost(LineModel model, double[][] draws, DrawSimulator[] simulators)
    {
        this.model = model;
        this.draws = draws;
        this.simulators = simulators;
        int checkpointBytes = Dispatcher.CheckpointBudgetBytes / draws.Length;
        dispatchers = Array.ConvertAll(simulators, simulator => new Dispatcher(simulator, checkpointBytes));
    }

    /// <summary>The same cost with a base plan of its own, for use on the same thread as this one.</summary>
    public PlanCost WithSeparateBase()
    {
        long simulatorBytes = (long)draws.Length * model.Legs * DrawSimulator.BytesPerLeg;
        if (simulatorBytes > MostUnsharedBytes)
        {
            return new PlanCost(model, draws, simulators);
        }

        return new PlanCost(model, draws);
    }

    /// <inheritdoc cref="Dispatcher.Total(Plan)"/>
    public double Total(Plan plan) => Total(plan, 0, model.Trains - 1, double.PositiveInfinity);

    /// <inheritdoc cref="Dispatcher.Total(Plan, int, int, double)"/>
    public double Total(Plan plan, int first, int last, double ceiling)
    {
        if (dispatchers.Length == 1)
        {
            return dispatchers[0].Total(plan, first, last, ceiling);
        }

        // The ceiling is on the mean, so it cannot cut any one draw short.
        double sum = 0;
        foreach (Dispatcher dispatcher in dispatchers)
        {
            sum += dispatcher.Total(plan, first, last, double.PositiveInfinity);
        }

        return sum / dispatchers.Length;
    }

    /// <inheritdoc cref="Dispatcher.Rebase"/>
    public void Rebase(Plan plan, int first, int last)
    {
        foreach (Dispatcher dispatcher in dispatchers)
        {
            dispatcher.Rebase(plan, first, last);
        }
    }
}
