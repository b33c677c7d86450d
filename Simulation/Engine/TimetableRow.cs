namespace QuantumRail.Simulation;

/// <summary>One train's run through one section. Times are minutes after the scenario's start.</summary>
public sealed record TimetableRow
{
    internal TimetableRow(Scenario scenario, Train train, int leg, int track, double ready, double departure, double arrival)
    {
        (Train, Direction, Track) = (train.Id, train.Direction, track);
        (From, To) = (scenario.Stations[train.Station(leg)], scenario.Stations[train.Station(leg + 1)]);
        (Ready, Departure, Arrival) = (ready, departure, arrival);
    }

    /// <summary>The train's id.</summary>
    public string Train { get; }

    /// <summary>The way the train travels.</summary>
    public Direction Direction { get; }

    /// <summary>The station that the train leaves.</summary>
    public string From { get; }

    /// <summary>The next station.</summary>
    public string To { get; }

    /// <summary>The track, counted from 1.</summary>
    public int Track { get; }

    /// <summary>When the train could have left, had the track been free.</summary>
    public double Ready { get; }

    /// <summary>When the train leaves <see cref="From"/>.</summary>
    public double Departure { get; }

    /// <summary>When the train reaches <see cref="To"/>.</summary>
    public double Arrival { get; }

    /// <summary>The wait for the track.</summary>
    public double Delay => Departure - Ready;
}
