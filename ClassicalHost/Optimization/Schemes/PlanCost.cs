using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The mean simulated cost of plans over fixed draws of running times, relative to a base plan. See <see cref="Dispatcher"/>.</summary>
internal sealed class PlanCost(LineModel model, double[][] draws)
{
    private readonly Dispatcher[] dispatchers = Array.ConvertAll(draws, run => new Dispatcher(model, run));

    public double Total(Plan plan) => Total(plan, 0, model.Trains - 1, double.PositiveInfinity);

    public double Total(Plan plan, int first, int last, double ceiling)
    {
        if (dispatchers is [Dispatcher only])
        {
            return only.Total(plan, first, last, ceiling);
        }

        double sum = 0;
        foreach (Dispatcher dispatcher in dispatchers)
        {
            sum += dispatcher.Total(plan, first, last, double.PositiveInfinity);
        }

        return sum / dispatchers.Length;
    }

    public void Rebase(Plan plan, int first, int last)
    {
        foreach (Dispatcher dispatcher in dispatchers)
        {
            dispatcher.Rebase(plan, first, last);
        }
    }
}
