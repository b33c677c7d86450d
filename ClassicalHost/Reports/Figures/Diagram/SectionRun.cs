using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>A train's run through one section in the diagram: the sloping line from one stop to the next.</summary>
internal sealed class SectionRun(TimetableRow row, Stop from, Stop to)
{
    public TimetableRow Row { get; } = row;

    public Stop From { get; } = from;

    public Stop To { get; } = to;

    /// <summary>How many pixels to the right of its true times it is drawn.</summary>
    public double Shift { get; set; }

    /// <summary>
    /// How many pixels below the station's line the slope begins. The queue at an origin can be many lanes deep, so a train first
    /// comes straight out of it to the line, and is seen to leave at its true time.
    /// </summary>
    public double StartOffset => From.Incoming is null ? 0 : From.Offset;
}
