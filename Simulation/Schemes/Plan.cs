namespace QuantumRail.Simulation;

/// <summary>The mutable, numbered form of a <see cref="Scheme"/> that search and simulation work on.</summary>
internal sealed class Plan(LineModel model)
{
    public LineModel Model { get; } = model;

    /// <summary>The train at each position, highest priority first.</summary>
    public int[] Order { get; } = [.. Enumerable.Range(0, model.Trains)];

    /// <summary>The track of each leg, counted from 0.</summary>
    public int[] Tracks { get; } = new int[model.Legs];

    public static Plan Of(LineModel model, Scheme scheme)
    {
        scheme.Check(model.Scenario);
        var plan = new Plan(model);
        var indexOf = model.Scenario.Trains.Index().ToDictionary(train => train.Item.Id, train => train.Index);
        foreach ((int position, string id) in scheme.Order.Index())
        {
            int train = plan.Order[position] = indexOf[id];
            foreach ((int leg, int track) in scheme.Tracks[id].Index())
            {
                plan.TracksOf(train)[leg] = track - 1;
            }
        }

        return plan;
    }

    public Span<int> TracksOf(int train) => Tracks.AsSpan(Model.FirstLeg[train]..Model.FirstLeg[train + 1]);

    public Scheme ToScheme() =>
        new(
            Order.Select(train => Model.Scenario.Trains[train].Id),
            Order.Select(train =>
                KeyValuePair.Create(
                    Model.Scenario.Trains[train].Id,
                    Array.ConvertAll(TracksOf(train).ToArray(), track => track + 1)
                )
            )
        );

    public Plan Clone()
    {
        var copy = new Plan(Model);
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(Plan other)
    {
        other.Order.CopyTo(Order, 0);
        other.Tracks.CopyTo(Tracks, 0);
    }

    /// <summary>Copies from a plan that differs from this one only at positions first to last.</summary>
    public void CopyFrom(Plan other, int first, int last)
    {
        for (int position = first; position <= last; position++)
        {
            int train = Order[position] = other.Order[position];
            other.TracksOf(train).CopyTo(TracksOf(train));
        }
    }
}
