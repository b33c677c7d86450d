namespace QuantumRail.Simulation;

/// <summary>One train: a trip from one end of the line to the other, on one day and at one time.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Direction">Up is from the query's origin to its destination.</param>
/// <param name="Calls">Its calls in travel order. The first and the last have times.</param>
/// <param name="Shift">The seconds to add to those times, to put them on the <see cref="GtfsClock"/>.</param>
internal sealed record GtfsJourney(GtfsTrip Trip, Direction Direction, GtfsCall[] Calls, double Shift)
{
    /// <summary>Seconds since the window began.</summary>
    public double Departure => Calls[0].Times!.Departure + Shift;

    /// <summary>Seconds since the window began.</summary>
    public double Arrival => Calls[^1].Times!.Arrival + Shift;

    /// <summary>The calls from the query's origin to its destination, whichever way the train runs.</summary>
    public GtfsCall[] CallsInLineOrder() => Direction == Direction.Up ? Calls : [.. Calls.Reverse()];

    /// <summary>The routes of some journeys, busiest first, as choices for <see cref="GtfsQuery.Routes"/>.</summary>
    public static string DescribeRoutes(IEnumerable<GtfsJourney> journeys) =>
        GtfsRoutes.Describe(journeys.Select(journey => journey.Trip.Route), most: int.MaxValue);
}
