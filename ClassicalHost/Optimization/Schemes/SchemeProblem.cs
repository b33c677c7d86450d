using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// The search for the lowest simulated cost. Each train has a gene for its position, and then one for each section, which says how
/// many tracks further on it is than in the section before. So one gene moves a whole run of sections, and 0 means no change.
/// </summary>
internal sealed class SchemeProblem : ISearchProblem
{
    private readonly LineModel model;
    private readonly double[][] draws;
    private readonly PlanCost cost;
    private readonly Plan decoded;

    /// <param name="model">The trains.</param>
    /// <param name="fluctuation">The draws to average over.</param>
    public SchemeProblem(LineModel model, Fluctuation fluctuation)
    {
        this.model = model;
        draws = [.. Enumerable.Range(0, fluctuation.DistinctDraws).Select(draw => fluctuation.RunningTimes(model, draw))];
        (cost, decoded) = (new PlanCost(model, draws), new Plan(model));
        Sizes =
        [
            .. Enumerable
                .Range(0, model.Trains)
                .SelectMany(train => model.TrackCount[model.FirstLeg[train]..model.FirstLeg[train + 1]].Prepend(model.Trains)),
        ];
        Hint = Encode(DispatchRules.Best(model, cost.Total));
        Bound = LowerBound.Of(model.Scenario, fluctuation);
    }

    public int[] Sizes { get; }

    public int[]? Hint { get; }

    public double Bound { get; }

    public static int[] Encode(Plan plan)
    {
        LineModel model = plan.Model;
        var genes = new int[model.Trains + model.Legs];
        for (int position = 0; position < model.Trains; position++)
        {
            int train = plan.Order[position];
            genes[train + model.FirstLeg[train]] = position;
            for (int leg = model.FirstLeg[train], before = 0; leg < model.FirstLeg[train + 1]; before = plan.Tracks[leg++])
            {
                int count = model.TrackCount[leg];
                genes[train + leg + 1] = (plan.Tracks[leg] - Math.Min(before, count - 1) + count) % count;
            }
        }

        return genes;
    }

    /// <summary>Writes the plan that some genes stand for into <paramref name="plan"/>, and returns it.</summary>
    public static Plan Decode(int[] genes, Plan plan)
    {
        LineModel model = plan.Model;
        Span<long> keys = stackalloc long[model.Trains];
        for (int train = 0; train < model.Trains; train++)
        {
            keys[train] = (long)genes[train + model.FirstLeg[train]] << 32 | (uint)train;
            for (int leg = model.FirstLeg[train], before = 0; leg < model.FirstLeg[train + 1]; before = plan.Tracks[leg++])
            {
                int count = model.TrackCount[leg];
                plan.Tracks[leg] = (Math.Min(before, count - 1) + genes[train + leg + 1]) % count;
            }
        }

        // Trains that claim one position go in file order.
        keys.Sort();
        for (int position = 0; position < keys.Length; position++)
        {
            plan.Order[position] = (int)keys[position];
        }

        return plan;
    }

    public double Evaluate(int[] genes) => cost.Total(Decode(genes, decoded));

    public IWalker Walk(int[] genes) => new SchemeWalker(Decode(genes, new Plan(model)), new PlanCost(model, draws));

    /// <summary>Both follow from the price of holding an average train for an average section.</summary>
    public (double Hot, double Cold) Temperatures(SeededRandom random)
    {
        double hold = Math.Max(1e-9, model.Weight.Average() * Math.Max(model.Run.Average(), model.Scenario.Headway ?? 0));
        return (2.5 * hold, 0.05 * hold);
    }

    public Window? ChooseWindow(int[] genes, int qubits, SeededRandom random, CancellationToken cancellation) =>
        new MoveWindow(Decode(genes, new Plan(model)), cost, cancellation).Choose(qubits, random);
}
