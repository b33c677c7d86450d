using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The paths that some trains may choose from.</summary>
/// <param name="Groups">The paths of each train.</param>
/// <param name="Reference">One of each train's paths, highest priority first. These can all run together.</param>
internal sealed record Candidates(IReadOnlyList<TrainPath[]> Groups, IReadOnlyList<TrainPath> Reference)
{
    public double ReferenceCost => Reference.Sum(path => path.Cost);
}
