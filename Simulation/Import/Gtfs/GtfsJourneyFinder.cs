namespace QuantumRail.Simulation;

/// <summary>Finds the journeys that trips make from the origin to the destination, leaving in a query's window.</summary>
internal sealed class GtfsJourneyFinder(
    GtfsQuery query,
    GtfsCalendar calendar,
    HashSet<string> origin,
    HashSet<string> destination
)
{
    /// <summary>Bounds the memory for a trip that repeats every second, with room for routes that will be left out.</summary>
    private const int MostJourneys = 10 * ScenarioReader.MostTrains;

    /// <summary>The journeys on all routes, in order of departure.</summary>
    /// <param name="trips">The trips to look at.</param>
    /// <param name="importedRoutes">A fault in a trip is an error on these routes. On others, the trip is passed over.</param>
    public List<GtfsJourney> Find(IEnumerable<GtfsTrip> trips, HashSet<string> importedRoutes)
    {
        IEnumerable<GtfsJourney> journeys = trips
            .SelectMany(trip => JourneysOf(trip, importedRoutes.Contains(trip.Route)))
            .Where(journey => query.IsInWindow(journey.Departure))
            .Take(MostJourneys);
        return [.. journeys.OrderBy(journey => journey.Departure).ThenBy(journey => journey.Trip.Id, StringComparer.Ordinal)];
    }

    private IEnumerable<GtfsJourney> JourneysOf(GtfsTrip trip, bool isImported)
    {
        GtfsCall[] calls = [.. trip.Calls.OrderBy(call => call.Sequence)];
        foreach (GtfsStretch stretch in GtfsStretch.FindAll(calls, origin, destination))
        {
            if (stretch.FindFault() is { } fault)
            {
                if (isImported)
                {
                    throw fault;
                }

                continue;
            }

            GtfsCall[] stretchCalls = stretch.Calls();
            double firstDeparture = calls.First(call => call.Times is not null).Times!.Departure;
            foreach (double shift in Shifts(trip, firstDeparture))
            {
                yield return new GtfsJourney(trip, stretchCalls, shift);
            }
        }
    }

    /// <summary>The seconds to add to a trip's times, for each repeat on each day that it runs.</summary>
    private IEnumerable<double> Shifts(GtfsTrip trip, double firstDeparture)
    {
        IEnumerable<double> departures = trip.Frequencies.Count == 0
            ? [firstDeparture]
            : trip.Frequencies.SelectMany(frequency => frequency.Departures());
        foreach (int day in calendar.DaysOf(trip.Service))
        {
            foreach (double departure in departures)
            {
                yield return departure - firstDeparture + day * TimeSpan.SecondsPerDay;
            }
        }
    }
}
