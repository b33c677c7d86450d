namespace QuantumRail.Simulation;

/// <summary>One train: a trip from the origin to the destination, on one day and at one time.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Calls">Its calls from the origin to the destination. The first and the last have times.</param>
/// <param name="Shift">The seconds to add to those times, for another service day or a repeat of the trip.</param>
internal sealed record GtfsJourney(GtfsTrip Trip, GtfsCall[] Calls, double Shift)
{
    /// <summary>Seconds after the midnight that starts the query's date.</summary>
    public double Departure => Calls[0].Times!.Departure + Shift;

    /// <summary>The routes of some journeys, busiest first, as choices for <see cref="GtfsQuery.Routes"/>.</summary>
    public static string DescribeRoutes(IEnumerable<GtfsJourney> journeys)
    {
        IEnumerable<string> routes = journeys
            .CountBy(journey => journey.Trip.Route)
            .OrderByDescending(route => route.Value)
            .Select(route => $"{route.Key} ({Spelling.Count(route.Value, "trip")})");
        return string.Join(", ", routes);
    }
}
