namespace QuantumRail.Simulation;

/// <summary>A trip's call at a stop, or its passing of one. Times are seconds, and null where the feed leaves them blank.</summary>
internal sealed record GtfsCall(long Sequence, string Stop, double? Arrival, double? Departure, bool Passes, string Place);

/// <summary>One train: the calls of a trip from the origin to the destination, and the seconds to add to their times.</summary>
internal sealed record GtfsJourney(string TripId, string ShortName, string Route, GtfsCall[] Calls, double Shift)
{
    public double Departure => Calls[0].Departure!.Value + Shift;

    /// <summary>The routes of some journeys, busiest first, as choices for <c>`Routes`</c>.</summary>
    public static string Tally(IEnumerable<GtfsJourney> journeys) =>
        string.Join(
            ", ",
            journeys
                .CountBy(journey => journey.Route)
                .OrderByDescending(route => route.Value)
                .Select(route => $"{route.Key} ({Spelling.Count(route.Value, "trip")})")
        );
}
