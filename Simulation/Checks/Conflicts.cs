namespace QuantumRail.Simulation;

/// <summary>How often a timetable breaks each rule of its scenario.</summary>
internal readonly record struct Conflicts
{
    /// <summary>Pairs of trains that are too close on one track.</summary>
    public int Clashes { get; init; }

    /// <summary>Trains that leave their origin before they are ready.</summary>
    public int EarlyDepartures { get; init; }

    /// <summary>Stops on the way that are shorter than the train's dwell.</summary>
    public int ShortDwells { get; init; }

    /// <summary>Legs that take less than their running time.</summary>
    public int ShortRuns { get; init; }

    /// <summary>Legs of a route that have no row.</summary>
    public int MissingLegs { get; init; }

    /// <summary>Rows that repeat a leg, are no leg of their train's route, or belong to no train of the scenario.</summary>
    public int StrayRows { get; init; }

    /// <summary>Legs on a track that their section does not have.</summary>
    public int UnknownTracks { get; init; }

    public int Total => Clashes + EarlyDepartures + ShortDwells + ShortRuns + MissingLegs + StrayRows + UnknownTracks;
}
