namespace QuantumRail.Optimization;

/// <summary>A point in the unit cube, with one coordinate for each gene, and the best point that it has visited.</summary>
internal sealed class Particle(double[] position)
{
    public double[] Position { get; } = position;

    public double[] Best { get; } = [.. position];

    public double BestCost { get; set; } = double.PositiveInfinity;
}
