namespace QuantumRail.Quantum;

/// <summary>What one sweep does: the wires of its tile, and its steps in the order in which they run.</summary>
internal sealed record SweepPlan(TileShape Shape, List<SweepStep> Steps);

/// <summary>A part of a stage.</summary>
internal abstract record SweepStep
{
    /// <summary>The stage's diagonal run. It moves no amplitude, so it can run on a tile of any wires.</summary>
    public sealed record Diagonal(Stage Stage) : SweepStep;

    /// <summary>Some of the stage's mixing gates. All their wires must be in the tile.</summary>
    public sealed record Mixing(List<MixingGate> Gates) : SweepStep;
}
