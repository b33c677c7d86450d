using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A train's time at one station in the diagram: a dwell from its arrival until it is ready, and then a wait.</summary>
internal sealed class Stop
{
    public required string Train { get; init; }

    public required Direction Direction { get; init; }

    public required string Station { get; init; }

    /// <summary>At the train's origin, this is when it is ready.</summary>
    public required double Arrival { get; init; }

    /// <summary>At the train's terminus, this is its arrival.</summary>
    public required double Ready { get; init; }

    /// <summary>At the train's terminus, this is its arrival.</summary>
    public required double Departure { get; init; }

    /// <summary>The run that ends here, unless this is the origin.</summary>
    public SectionRun? Incoming { get; set; }

    /// <summary>The run that starts here, unless this is the terminus.</summary>
    public SectionRun? Outgoing { get; set; }

    /// <summary>How many pixels below the station's line it is drawn. It is negative above the line.</summary>
    public double Offset { get; set; }

    /// <summary>The first station is at the top, so an up train, which travels away from it, runs down the page.</summary>
    public bool RunsDownThePage => Direction == Direction.Up;
}
