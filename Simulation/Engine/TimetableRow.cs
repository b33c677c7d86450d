namespace QuantumRail.Simulation;

/// <summary>One train's run through one section. Times are minutes after the scenario's start.</summary>
public sealed record TimetableRow
{
    internal TimetableRow(Scenario scenario, Train train, int leg, int track, double ready, double departure, double arrival)
    {
        Train = train.Id;
        Direction = train.Direction;
        From = scenario.Stations[train.Station(leg)];
        To = scenario.Stations[train.Station(leg + 1)];
        Track = track;
        Ready = ready;
        Departure = departure;
        Arrival = arrival;
    }

    /// <summary>The train's id.</summary>
    public string Train { get; internal init; }

    /// <summary>The way the train travels.</summary>
    public Direction Direction { get; internal init; }

    /// <summary>The station that the train leaves.</summary>
    public string From { get; internal init; }

    /// <summary>The next station.</summary>
    public string To { get; internal init; }

    /// <summary>The track, counted from 1.</summary>
    public int Track { get; internal init; }

    /// <summary>When the train could have left, had the track been free.</summary>
    public double Ready { get; internal init; }

    /// <summary>When the train leaves <see cref="From"/>.</summary>
    public double Departure { get; internal init; }

    /// <summary>When the train reaches <see cref="To"/>.</summary>
    public double Arrival { get; internal init; }

    /// <summary>The wait for the track.</summary>
    public double Delay => Departure - Ready;
}
