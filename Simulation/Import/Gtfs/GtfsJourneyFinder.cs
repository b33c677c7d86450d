namespace QuantumRail.Simulation;

/// <summary>Finds the journeys that trips make between the ends of the line, leaving in the window.</summary>
/// <param name="clock">The window.</param>
/// <param name="importedRoutes">A fault in a trip is an error on these routes. On others, the trip is passed over.</param>
internal sealed class GtfsJourneyFinder(GtfsClock clock, HashSet<string> importedRoutes)
{
    /// <summary>Bounds the memory for a trip that repeats every second, with room for routes that will be left out.</summary>
    private const int MostJourneys = 10 * ScenarioReader.MostTrains;

    /// <summary>The ids of the trips on imported routes that were passed over, since they run on demand, to no times.</summary>
    public HashSet<string> OnDemand { get; } = [];

    /// <summary>The journeys of one direction, on all routes.</summary>
    public List<GtfsJourney> Find(IEnumerable<GtfsTrip> trips, GtfsEnd origin, GtfsEnd destination, Direction direction)
    {
        IEnumerable<GtfsJourney> journeys = trips
            .SelectMany(trip => JourneysOf(trip, origin, destination, direction))
            .Take(MostJourneys);
        return [.. journeys];
    }

    /// <summary>If an end has several stations of one name, each is tried, so that none is chosen by chance.</summary>
    private static IEnumerable<GtfsStretch> Stretches(GtfsCall[] calls, GtfsEnd origin, GtfsEnd destination) =>
        from originStops in origin.StopsByStation(calls)
        from destinationStops in destination.StopsByStation(calls)
        from stretch in GtfsStretch.FindAll(calls, originStops, destinationStops)
        select stretch;

    private IEnumerable<GtfsJourney> JourneysOf(GtfsTrip trip, GtfsEnd origin, GtfsEnd destination, Direction direction)
    {
        GtfsCall[] calls = trip.CallsInTravelOrder();
        foreach (GtfsStretch stretch in Stretches(calls, origin, destination))
        {
            if (stretch.FindFault() is { } fault)
            {
                PassOverOrRefuse(trip, stretch, fault);
                continue;
            }

            GtfsCall[] stretchCalls = stretch.Calls();
            double firstDeparture = calls.First(call => call.Times is not null).Times!.Departure;
            double departure = stretchCalls[0].Times!.Departure;
            foreach (double shift in Shifts(trip, firstDeparture).Where(shift => clock.IsInWindow(departure + shift)))
            {
                yield return new GtfsJourney(trip, direction, stretchCalls, shift);
            }
        }
    }

    private void PassOverOrRefuse(GtfsTrip trip, GtfsStretch stretch, InputException fault)
    {
        if (!importedRoutes.Contains(trip.Route))
        {
            return;
        }

        if (!trip.HasFlexibleService || stretch.LiesBetweenTimes)
        {
            throw fault;
        }

        OnDemand.Add(trip.Id);
    }

    /// <summary>The seconds to add to a trip's times, for each repeat on each day that it runs.</summary>
    private IEnumerable<double> Shifts(GtfsTrip trip, double firstDeparture)
    {
        IEnumerable<double> departures = trip.Frequencies.Count == 0
            ? [firstDeparture]
            : trip.Frequencies.SelectMany(frequency => frequency.Departures());
        foreach (int day in trip.Days)
        {
            foreach (double departure in departures)
            {
                yield return departure - firstDeparture + clock.DayStarts[day];
            }
        }
    }
}
