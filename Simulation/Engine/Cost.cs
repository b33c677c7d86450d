namespace QuantumRail.Simulation;

/// <summary>
/// The cost of a scheme (Eq. 12 to 16). Every part but the total is unweighted. Over several draws, each is a mean.
/// </summary>
public sealed record Cost
{
    internal Cost(double total, double delay, double trackChanges, double fluctuation, double platformOverflow)
    {
        Total = total;
        Delay = delay;
        TrackChanges = trackChanges;
        Fluctuation = fluctuation;
        PlatformOverflow = platformOverflow;
    }

    /// <summary>The sum of the parts under the trains' and the scenario's weights.</summary>
    public double Total { get; }

    /// <summary>Minutes that trains spent ready to leave but waiting for a track.</summary>
    public double Delay { get; }

    /// <summary>How often a train's track number differs from that of the section before.</summary>
    public double TrackChanges { get; }

    /// <summary>Σ |actual − base running time|, in minutes.</summary>
    public double Fluctuation { get; }

    /// <summary>Train-minutes spent at stations beyond their normal platform lines.</summary>
    public double PlatformOverflow { get; }

    internal static Cost Mean(IReadOnlyCollection<Cost> costs) =>
        new(
            costs.Average(cost => cost.Total),
            costs.Average(cost => cost.Delay),
            costs.Average(cost => cost.TrackChanges),
            costs.Average(cost => cost.Fluctuation),
            costs.Average(cost => cost.PlatformOverflow)
        );
}
